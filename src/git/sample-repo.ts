import { Repo } from './repo';

const branchNamed = (name: string): string =>
  [`refs/heads/${name}`, name, '0'.repeat(40), 'commit ', '1', '', ' ', '', 'up', 'Subject'].join('\0');

/** A standby rehearses on this. It has the user's settings and two branches, and nothing else. */
export class SampleRepo extends Repo {
  override async *stream(args: readonly string[]): AsyncGenerator<Buffer> {
    if (args.at(-1) === 'refs/heads') yield Buffer.from(`${branchNamed('one')}\n${branchNamed('two')}\n`);
  }
}
