// Captured text goes into a rule's shell code as data. The text travels in environment variables, and
// the code only names them, so even a misjudged quote cannot make the shell run it.
import { Failure } from '../../system/failure';
import { type Quoting, quoteStatesIn } from './quoting';
import { type Captures, PLACEHOLDER } from './rule';

export interface Script {
  code: string;
  env: Record<string, string>;
}

/** Such text means itself in every shell and every kind of quotes, so it is written into the code. */
const INERT = /^[\w./-]*$/;
/** Such text stays several words where its placeholder is a word of its own, as in `<command> --help`. */
const INERT_WORDS = /^[\w./ -]*$/;
/** This matches code that reads its arguments as code once more. No quoting protects text there. */
const EVALUATES =
  /(?:^|[\s;&|(`/])(?:eval|let|ssh|watch|(?:ba|da|fi|k|z)?sh(?:\s+-\S+)*\s+-\w*c)\s|\|\s*(?:ba|da|k|z)?sh\s*(?:$|[-;|&)])|\(\(|\$\[|\$\{\w+(?:\[|:[^-=+?])|\[\[.*\s-(?:eq|ne|[lg][te]|v)\s|\bsystem\s*\(/m;
const ACTIVE = /[;&|`$<>()\n]/;

/** Each way to name a variable reads the same in sh, bash, zsh and (for previews) fish. */
const REFERENCE: Record<Quoting, (variable: string) => string> = {
  '': (variable) => `"$${variable}"`,
  '"': (variable) => `$${variable}""`,
  "'": (variable) => `'"$${variable}"'`,
  "$'": (variable) => `'"$${variable}"$'`,
  '<<': (variable) => `\${${variable}}`,
  comment: () => '',
};

/** The captures are added to `env`, so that several pieces of code can share one set of variables. */
export function scriptOf(template: string, captures: Captures, env: Script['env'] = {}): Script {
  const states = quoteStatesIn(template);
  const pattern = new RegExp(`(\\\\?)${PLACEHOLDER.source}`, 'g');
  const code = template.replace(pattern, (found, backslash: string, name: string, offset: number) => {
    let text = captures.get(name);
    if (text === undefined) return found;
    if (INERT.test(text)) return backslash + text;
    if (ACTIVE.test(text) && EVALUATES.test(template)) {
      throw new Failure(`the rule would run the text of <${name}> as shell code: ${text}`);
    }
    const { quoting, escaped } = states[offset + backslash.length];
    if (quoting === '' && /^\s?$/.test(template.charAt(offset - 1)) && INERT_WORDS.test(text))
      return backslash + text;
    // A backslash in front would escape the reference's first character.
    let lead = escaped ? '\\\\'.repeat(Number(quoting !== '')) : backslash;
    if (/(?:^|[\s=])['"]?$/.test(template.slice(Math.max(0, offset - 3), offset))) {
      const user = quoting === '' ? /^~[\w.-]+\//.exec(text)?.[0] : undefined;
      lead += user ?? '';
      text = text.slice(user?.length).replace(/^~(?=\/|$)/, (tilde) => (!user && process.env.HOME) || tilde);
    }
    const variable = `GITPICK_CAPTURE_${Object.keys(env).length}`;
    // `my\ dir` was typed for a shell, and outside quotes a shell would drop that backslash.
    env[variable] = quoting === '' ? text.replaceAll('\\ ', ' ') : text;
    return lead + REFERENCE[quoting](variable);
  });
  return { code, env };
}
