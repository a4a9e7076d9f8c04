import type { FinderOptions, Labelled } from '../finder/options';
import type { BorderShape, Size } from '../finder/preview/window';
import type { ColorSettings } from './theme';

/** The edges are in the order top, right, bottom, left. */
export type Edges<T> = readonly [T, T, T, T];

export interface LabelPosition {
  /** A positive column counts from the left and a negative one from the right. 0 centres the label. */
  column: number;
  bottom: boolean;
}

/** `inline` joins a section to the list's border. */
export type SectionBorder = BorderShape | 'inline';

export interface ViewOptions extends FinderOptions, Record<`${Labelled}LabelPosition`, LabelPosition> {
  /** No height means the whole screen. An adaptive one shrinks to the list, and a negative one is left free. */
  height: (Size & { adaptive: boolean; negative?: boolean }) | undefined;
  /** With `ofList`, the rows are the list's alone. `leaves` rows of the terminal stay free for the shell's prompt. */
  minHeight: { rows: number; ofList: boolean; leaves?: number };
  /** Whether a preview may take all but one of the list's rows, and is left out if that is still too little. */
  sharesRowsTightly: boolean;
  border: BorderShape;
  listBorder: BorderShape;
  inputBorder: BorderShape;
  headerBorder: SectionBorder;
  /** Without a border of their own, the header lines are a part of the header. */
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
  /** Each sign from here to the ellipsis is the usual one while it is undefined. */
  separator: string | undefined;
  /** The first character is the list's scrollbar, and a second one is the preview's. */
  scrollbar: string | undefined;
  marker: string | undefined;
  /** This has a marker for the first row of an item, one for its middle rows and one for its last. */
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
  /** The terminal can show only the characters of this set. */
  charset: 'unicode' | 'console' | 'ascii';
  /** Nothing is drawn before the list is complete and the first events have run. */
  sync: boolean;
  mouse: boolean;
  clearOnExit: boolean;
}
