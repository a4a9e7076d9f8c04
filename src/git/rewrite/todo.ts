// Edits the list of an interactive rebase in place of the user, so that git does the rewriting itself.

/** `keep` is the line as git wrote it. */
export type TodoLine = [verb: 'keep' | 'reword' | 'squash' | 'fixup' | 'drop', id: string];

/** For some commits, the lines that take the place of their own. */
export type TodoEdit = ReadonlyMap<string, readonly TodoLine[]>;

/** Git abbreviates the ids in the list. If one that is to change is not there, the rebase is called off. */
const PROGRAM = `
BEGIN { for (i = split(edit, entries, " "); i; i--) { split(entries[i], pair, "="); wanted[pair[1]] = pair[2] } }
{ line[NR] = $0; short = $1 == "pick" || $1 == "p" ? $2 : $2 == "-C" ? $3 : "" }
short != "" { for (id in wanted) if (index(id, short) == 1) { own[id] = $0; idAt[NR] = id } }
END {
  for (id in wanted) if (!(id in own)) exit 1
  for (n = 1; n <= NR; n++) {
    if (!(n in idAt)) { print line[n]; continue }
    count = split(wanted[idAt[n]], parts, "[:,]")
    for (i = 1; i < count; i += 2) {
      text = own[parts[i + 1]]
      if (parts[i] != "keep" && !sub(/^(merge|m) -C/, "merge -c", text)) sub(/^[a-z]+/, parts[i], text)
      print text
    }
  }
}`;

const SCRIPT = 'LC_ALL=C awk -v "edit=$2" "$1" <"$3" >"$3.new" && mv "$3.new" "$3"';

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** The command for GIT_SEQUENCE_EDITOR. Every commit that a line names needs an entry of its own. */
export function todoEditor(edit: TodoEdit): string {
  const entries = [...edit].map(([id, lines]) => `${id}=${lines.map((line) => line.join(':')).join(',')}`);
  return ['/bin/sh', '-c', SCRIPT, 'sh', PROGRAM, entries.join(' ')].map(quoted).join(' ');
}
