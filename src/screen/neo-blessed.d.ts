// neo-blessed has no types. These are the parts that blessed.ts uses.

declare module 'neo-blessed/lib/widgets/box' {
  export interface Position {
    top?: number;
    right?: number;
    bottom?: number;
    left?: number;
    width?: number;
    height?: number;
  }

  export default class Box {
    constructor(options: { screen: object; parent: object });
    readonly screen: object;
    readonly children: Box[];
    /** A position has the distances from the parent's edges. What is left out follows from the rest. */
    position: Position;
    readonly aleft: number;
    readonly atop: number;
    readonly width: number;
    readonly height: number;
    hidden: boolean;
    /** The element was last rendered here, and the mouse is tested against that. */
    lpos: object | undefined;
    /** Elements are numbered in the order of rendering, and the mouse finds the latest. */
    index: number;
    on(event: string, listener: (...data: never[]) => unknown): void;
    focus(): void;
    setBack(): void;
    setFront(): void;
    render(): void;
    parseContent(): void;
    _getCoords(): object | undefined;
  }
}

declare module 'neo-blessed/lib/widgets/screen' {
  import type { EventEmitter } from 'node:events';

  export default class Screen {
    static _bound: boolean;
    constructor(options: { program: EventEmitter });
    readonly program: EventEmitter & { cols: number; rows: number };
    readonly width: number;
    readonly height: number;
    readonly focused: object;
    lines: unknown[];
    /** This counts the elements of a render. */
    _ci: number;
    on(event: 'prerender' | 'render', listener: () => void): void;
    render(): void;
    enter(): void;
    leave(): void;
    alloc(): void;
    draw(): void;
  }
}
