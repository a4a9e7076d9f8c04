// Runs one action in a process of its own, which a test can kill: doomed.ts PICKER ACTION ROWS ANSWER
// ROWS are places in the list, such as `0,2`. With `1>0` the row is the first one inside the second.
import { list } from '../pickers/driver';

const [picker, action, places, answer] = process.argv.slice(2);
const [marked, outer] = places.split('>').reverse();
const top = await list({ path: process.cwd() }, picker);
const rows = outer ? await top.inside(Number(outer)) : top;
await rows.act(action, marked.split(',').map(Number), { answer }).catch(() => {});
