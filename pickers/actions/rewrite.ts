export { pushedWarning } from './warnings';
