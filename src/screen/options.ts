import type { FinderOptions, Labelled } from '../finder/options';
import type { BorderShape, Size } from '../finder/preview/window';
import type { ColorSettings } from './theme';

/** Top, right, bottom, left. */
export type Edges<T> = readonly [T, T, T, T];

export interface LabelPosition {
  /** From the left if positive, from the right if negative, centred if 0. */
  column: number;
  bottom: boolean;
}

/** `inline` joins a section to the list's border. */
export type SectionBorder = BorderShape | 'inline';

export interface ViewOptions extends FinderOptions, Record<`${Labelled}LabelPosition`, LabelPosition> {
  /** Undefined is the whole screen. An adaptive height shrinks to the list. A negative one is left free. */
  height: (Size & { adaptive: boolean; negative?: boolean }) | undefined;
  /** With `ofList`, the rest of the finder comes on top. */
  minHeight: { rows: number; ofList: boolean };
  border: BorderShape;
  listBorder: BorderShape;
  inputBorder: BorderShape;
  headerBorder: SectionBorder;
  /** Undefined makes the header lines a part of the header. */
  headerLinesBorder: SectionBorder | undefined;
  footerBorder: SectionBorder;
  margin: Edges<Size>;
  padding: Edges<Size>;
  info: 'default' | 'inline' | 'hidden' | 'right' | 'inline-right';
  infoPrefix: string;
  /** Whether tmux draws a frame round the finder. */
  isFramed: boolean;
  /** The command that a popup covers, which the prompt then shows. */
  coveredCommand: string;
  /** The terminal gives two columns to characters such as the lines of a box. */
  ambiguousAsWide: boolean;
  /** Undefined is the usual sign, from here to the ellipsis. */
  separator: string | undefined;
  /** For the list, and then for the preview. */
  scrollbar: string | undefined;
  marker: string | undefined;
  /** For the first, a middle and the last row of an item. */
  multiLineMarker: string | undefined;
  gutter: string | undefined;
  rawGutter: string | undefined;
  gapLine: string | undefined;
  wrapSign: string | undefined;
  previewWrapSign: string | undefined;
  ellipsis: string | undefined;
  gap: number;
  freezeLeft: number;
  freezeRight: number;
  headerFirst: boolean;
  highlightLine: boolean;
  hscrollOff: number;
  keepRight: boolean;
  tabstop: number;
  colors: ColorSettings;
  bold: boolean;
  /** What the terminal can show at all. */
  charset: 'unicode' | 'console' | 'ascii';
  /** Nothing is drawn before the list is complete and the first events have run. */
  sync: boolean;
  mouse: boolean;
  clearOnExit: boolean;
}
