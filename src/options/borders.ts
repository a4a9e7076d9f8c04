// The options for borders and their labels, and the presets of them.
import { LABELLED } from '../finder/options';
import { BORDER_SHAPES, type BorderShape, borderShape } from '../finder/preview/window';
import { type Options, PLAIN_STYLE } from './defaults';
import { look, type Option, valued } from './option';
import { fail, labelPosition, oneOf } from './values';

const shapeOf = (text: string): BorderShape =>
  borderShape(text || 'rounded') ?? fail(`'${text}' is not a border shape`);
const sectionShapeOf = (text: string): BorderShape | 'inline' => (text === 'inline' ? text : shapeOf(text));

const withShape = (option: Option): Option => ({
  ...option,
  optional: { test: (word) => word === 'inline' || borderShape(word) !== undefined },
});

const previewWith = (
  { previewWindow }: Options,
  settings: Partial<Options['previewWindow']>,
): Pick<Options, 'previewWindow'> => ({
  previewWindow: { ...previewWindow, ...settings },
});

function preset(text: string, options: Options): Partial<Options> {
  const [name, shape = ''] = text.split(/[:,]/);
  const style = oneOf(name, ['default', 'minimal', 'full']);
  if (style === 'default')
    return { ...PLAIN_STYLE, ...previewWith(options, { border: 'rounded', info: true }) };
  if (style === 'minimal')
    return {
      ...PLAIN_STYLE,
      separator: '',
      scrollbar: '',
      gutter: ' ',
      ...previewWith(options, { border: 'line', info: false }),
    };
  const border = shapeOf(shape);
  return {
    ...PLAIN_STYLE,
    ...previewWith(options, { border, info: true }),
    border: border === 'line' ? border : options.border,
    listBorder: border === 'line' ? options.listBorder : border,
    inputBorder: border,
    headerBorder: border,
    footerBorder: border,
    info: 'inline-right',
    highlightLine: true,
  };
}

const labelled = LABELLED.flatMap((part): Option[] => [
  {
    ...valued(
      `--${part}-label`,
      'TEXT',
      `${part}Label`,
      String,
      `A label on the ${part === 'border' ? part : `${part}'s border`}`,
      '',
    ),
    optional: /^[^-+]/,
  },
  look(
    valued(
      `--${part}-label-pos`,
      'N[:bottom]',
      `${part}LabelPosition`,
      labelPosition,
      "That label's column; negative from the right, 0 centred",
    ),
  ),
]);

export const BORDERS: Option[] = [
  look({ names: '--style', value: 'PRESET', help: 'default, minimal or full[:SHAPE]', set: preset }),
  ...[
    valued('--border', 'SHAPE', 'border', shapeOf, `Around the finder: ${BORDER_SHAPES.join(', ')}`, 'none'),
    valued(
      '--list-border',
      'SHAPE',
      'listBorder',
      (text) => (text === 'line' ? 'none' : shapeOf(text)),
      'Around the list',
      'none',
    ),
    valued('--input-border', 'SHAPE', 'inputBorder', shapeOf, 'Around the prompt', 'none'),
    valued(
      '--header-border',
      'SHAPE',
      'headerBorder',
      sectionShapeOf,
      "Around the header; inline joins it to the list's",
      'none',
    ),
    valued(
      '--header-lines-border',
      'SHAPE',
      'headerLinesBorder',
      sectionShapeOf,
      'Around the header lines, apart from the header',
      undefined,
    ),
    valued('--footer-border', 'SHAPE', 'footerBorder', sectionShapeOf, 'Around the footer', 'none'),
    {
      names: '--preview-border',
      value: 'SHAPE',
      help: 'Around the preview',
      set: (text, options) => previewWith(options, { border: shapeOf(text) }),
    } satisfies Option,
  ].map((option) => look(withShape(option))),
  look({
    names: '--no-preview-border',
    help: 'No border around the preview',
    set: (_, options) => previewWith(options, { border: 'none' }),
  }),
  ...labelled,
];
