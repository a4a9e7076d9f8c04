// The launcher hides some variables from Node under other names. gitpick's children are to get them back.

const HIDDEN = { GITPICK_CA_CERTS: 'NODE_EXTRA_CA_CERTS', GITPICK_NODE_OPTIONS: 'NODE_OPTIONS' };

export function restoreVariables(): void {
  const { env } = process;
  for (const [carrier, name] of Object.entries(HIDDEN)) {
    if (env[carrier]) env[name] = env[carrier];
    delete env[carrier];
  }
  Object.assign(env, parseVariables(env.GITPICK_ODD_VARIABLES?.split('\x1f') ?? []));
  delete env.GITPICK_ODD_VARIABLES;
}

/** From entries of the form NAME=VALUE. */
export function parseVariables(entries: readonly string[]): Record<string, string> {
  const pairs = entries.map((entry) => /^([^=]+)=(.*)$/s.exec(entry)?.slice(1));
  return Object.fromEntries(pairs.filter((pair) => pair !== undefined));
}
