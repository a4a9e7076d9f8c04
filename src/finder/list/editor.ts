/** Longer text is cut off: it would be a stray paste, and matching it costs time for every row. */
const MAX_QUERY_LENGTH = 1000;

const isBlank = (character: string): boolean => /\s/.test(character);

/** One line of text with a caret: the query, or an action's question. */
export class Editor {
  private characters: string[] = [];
  private killed = '';
  /** The caret's position is counted in characters, not in UTF-16 units. */
  caret = 0;

  constructor(
    text: string,
    private readonly wordsArePathParts = false,
  ) {
    this.set(text);
  }

  get text(): string {
    return this.characters.join('');
  }

  get beforeCaret(): string {
    return this.characters.slice(0, this.caret).join('');
  }

  get length(): number {
    return this.characters.length;
  }

  set(text: string): void {
    this.characters = [];
    this.caret = 0;
    this.insert(text);
  }

  insert(text: string): void {
    const added = [...text.slice(0, 2 * MAX_QUERY_LENGTH)].slice(0, MAX_QUERY_LENGTH - this.length);
    this.characters.splice(this.caret, 0, ...added);
    this.caret += added.length;
  }

  moveTo(position: number): void {
    this.caret = Math.max(0, Math.min(this.length, position));
  }

  /** Removes the text between the caret and a position, and gives it. */
  deleteTo(position: number): string {
    const [start, end] = [this.caret, Math.max(0, position)].sort((a, b) => a - b);
    this.caret = start;
    return this.characters.splice(start, end - start).join('');
  }

  killTo(position: number): void {
    this.killed = this.deleteTo(position) || this.killed;
  }

  yank(): void {
    this.insert(this.killed);
  }

  private separates(character: string): boolean {
    return this.wordsArePathParts ? character === '/' : !/[\p{L}\p{N}]/u.test(character);
  }

  private skipBack(separates: (character: string) => boolean): number {
    let at = this.caret;
    while (at > 0 && separates(this.characters[at - 1])) at--;
    while (at > 0 && !separates(this.characters[at - 1])) at--;
    return at;
  }

  get wordStart(): number {
    return this.skipBack((character) => this.separates(character));
  }

  /** Whether a capital follows a small letter here. */
  private isHump(at: number): boolean {
    return /^\p{Ll}\p{Lu}$/u.test(this.characters.slice(at - 1, at + 1).join(''));
  }

  get subwordStart(): number {
    const start = this.wordStart;
    let at = this.caret - 1;
    while (at > start && !this.isHump(at)) at--;
    return Math.max(0, at);
  }

  get subwordEnd(): number {
    const end = this.wordEnd;
    let at = this.caret + 1;
    while (at < end && !this.isHump(at)) at++;
    return Math.min(this.length, at);
  }

  get blankDelimitedStart(): number {
    return this.skipBack(isBlank);
  }

  get wordEnd(): number {
    let at = this.caret;
    while (at < this.length && this.separates(this.characters[at])) at++;
    while (at < this.length && !this.separates(this.characters[at])) at++;
    return at;
  }
}
