// Several commands share these sets of options, which are in the notation of `GitCommand.values`.

export const PATHSPEC_FILE = '--pathspec-from-file';
export const CONTEXT = '-U --unified --inter-hunk-context';
export const STRATEGY = '--strategy -X --strategy-option -S=';
export const REF_FILTERS = '--contains --no-contains --merged --no-merged --points-at';
export const FETCHING = `--upload-pack --depth --deepen --shallow-since --refmap -o --server-option --filter`;
export const DIFFING = `-S -G -O -I -l -U= -M= -C= -B= -X= --output --diff-filter --diff-algorithm --anchored
  --ignore-matching-lines --word-diff-regex --color-moved-ws --ws-error-highlight --find-object --skip-to
  --rotate-to --src-prefix --dst-prefix --line-prefix --inter-hunk-context --stat-width --stat-count`;
export const WALKING = `-n --max-count --skip --since --after --until --before --grep
  --grep-reflog --glob --exclude --date --encoding --decorate-refs --decorate-refs-exclude --diff-merges -L`;

export const PEOPLE = { '--author': ['authorPatterns'], '--committer': ['committerPatterns'] } as const;
