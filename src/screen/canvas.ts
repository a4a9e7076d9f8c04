import type { Finder } from '../finder/finder';
import type { Highlighter } from '../finder/list/highlighter';
import type { Frame } from './frame';
import type { ViewOptions } from './options';
import type { Theme } from './theme';

/** What every part of the picture is drawn from, and onto. */
export interface Canvas {
  frame: Frame;
  finder: Finder;
  options: ViewOptions;
  theme: Theme;
  highlighter: Highlighter;
}
