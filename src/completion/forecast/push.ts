// This file forecasts `git push`, as of the last fetch.
import { forecastSending } from '../../../pickers/previews/forecast';
import { doubted, type Forecast } from '../../../pickers/previews/forecast-lines';
import { currentBranch } from '../../git/branches';
import { truthIn, valueIn } from '../../git/config-values';
import { type Doubt, isDoubt, refused, unknown } from '../../git/forecast/doubt';
import { pushRemoteOf, trackingRefOf } from '../../git/push/target';
import { classifyRef } from '../../git/refs';
import type { Config } from '../../git/repo';
import { type Forecaster, has, inexact, objectOf, refusal, type Typed } from './typed';

interface Sending {
  /** This revision is sent. */
  source: string;
  /** It goes to this branch of the remote, which is named in full. */
  destination: string;
}

const styleOf = (config: Config): string =>
  valueIn(config, 'push.default')?.replace('tracking', 'upstream') ?? 'simple';

/** This says what `push.default` makes of a line that names no branch. */
function byDefault(config: Config, remote: string, branch: string | undefined): Sending | Doubt {
  const style = styleOf(config);
  if (!/^(simple|upstream|current)$/.test(style)) return unknown(`push.default is ${style}`);
  if (!branch) return refused('HEAD is on no branch');
  const source = `refs/heads/${branch}`;
  const isUpstreams = remote === (valueIn(config, `branch.${branch}.remote`) ?? 'origin');
  if (style === 'current' || (style === 'simple' && !isUpstreams)) return { source, destination: source };
  if (!isUpstreams)
    return refused(`push.default is upstream, and the upstream of ${branch} is not on ${remote}`);
  const setsUp = truthIn(config, 'push.autosetupremote');
  const [destination, ...others] = config.get(`branch.${branch}.merge`) ?? (setsUp ? [source] : []);
  if (!destination || others.length > 0)
    return refused(`${branch} has ${destination ? 'several upstreams' : 'no upstream'}`);
  return style === 'simple' && destination !== source
    ? refused(`the upstream of ${branch} has another name`)
    : { source, destination };
}

async function byRefspec(
  typed: Typed,
  refspec: string,
  current: string | undefined,
): Promise<Sending | Doubt> {
  const config = await typed.repo.config();
  const [word, target] = refspec.replace(/^\+/, '').split(':');
  const isHead = /^(HEAD|@)$/.test(word);
  const branch = isHead ? current : word.replace(/^(refs\/)?heads\//, '');
  const isTag = async (name = ''): Promise<boolean> =>
    Boolean(await objectOf(typed, `refs/tags/${name}`, 'object'));
  const source = `refs/heads/${branch}`;
  if (
    !branch ||
    !(await objectOf(typed, source)) ||
    (await isTag(word)) ||
    (await isTag(target)) ||
    /^(refs\/(?!heads\/)|$)/.test(target ?? word)
  )
    return unknown(`${refspec} is not simply a branch`);
  if (target) return { source, destination: target.replace(/^(refs\/heads\/)?/, 'refs/heads/') };
  const upstreams = (styleOf(config) === 'upstream' && !isHead && config.get(`branch.${branch}.merge`)) || [];
  return { source, destination: upstreams.length === 1 ? upstreams[0] : source };
}

export const push: Forecaster = {
  options: `-f --force --force-with-lease --force-if-includes -u --set-upstream -q --quiet -v --verbose --progress --verify
    --no-verify --follow-tags --atomic -o --push-option`,
  covers: (typed) => !has(typed, '-d --delete --all --branches --mirror --tags'),
  async forecast(typed) {
    const { repo, operands, row, signal } = typed;
    const [config, current] = await Promise.all([repo.config(), currentBranch(repo)]);
    const [remote = pushRemoteOf(config, current), ...refspecs] = operands;
    if (!remote) return refusal('nothing says which remote to push to');
    if (!config.has(`remote.${remote}.fetch`)) return inexact('nothing is fetched from that remote');
    const odd = ['push', 'pushurl', 'mirror']
      .map((key) => `remote.${remote}.${key}`)
      .find((key) => config.has(key));
    if (odd) return inexact(`${odd} is set`);
    if (valueIn(config, 'push.recursesubmodules') === 'only')
      return inexact('push.recurseSubmodules is only');
    async function forecastOne(sending: Sending | Doubt, remote: string): Promise<Forecast> {
      if (isDoubt(sending)) return doubted(sending);
      const tracking = trackingRefOf(config, remote, sending.destination);
      const id = await objectOf(typed, sending.source);
      if (!id) return refusal('the branch has no commit yet');
      if (!tracking) return inexact(`${classifyRef(sending.destination).name} is not fetched from ${remote}`);
      const there = `${remote}/${classifyRef(sending.destination).name}`;
      return forecastSending(repo, id, { remote, there, theirs: await objectOf(typed, tracking) }, signal);
    }
    if (refspecs.length === 0) return forecastOne(byDefault(config, remote, current), remote);
    const forecast: Forecast = [];
    for (const refspec of row === undefined ? refspecs : [row])
      forecast.push(...(await forecastOne(await byRefspec(typed, refspec, current), remote)));
    return forecast;
  },
};
