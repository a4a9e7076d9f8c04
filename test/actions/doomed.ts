// Runs one action in a process of its own, which a test can kill: doomed.ts PICKER ACTION ROW ANSWER
import { list } from '../pickers/driver';

const [picker, action, place, answer] = process.argv.slice(2);
const rows = await list({ path: process.cwd() }, picker);
await rows.act(action, [Number(place)], { answer }).catch(() => {});
