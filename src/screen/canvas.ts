import type { Finder } from '../finder/finder';
import type { Highlighter } from '../finder/list/highlighter';
import type { Frame } from './frame';
import type { ViewOptions } from './options';
import type { Theme } from './theme';

/** A canvas holds the state that every part of the picture is drawn from, and the frame that it is drawn onto. */
export interface Canvas {
  frame: Frame;
  finder: Finder;
  options: ViewOptions;
  theme: Theme;
  highlighter: Highlighter;
}
