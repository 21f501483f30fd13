import { formatFigure } from '../src/base/wording.js';
import { button, fill, find, make } from './dom.js';
import { remember, type Source } from './files.js';

/** As in page.css. */
const [LINE_HEIGHT, PADDING] = [18, 6];

const COMPANION_LABELS = { rows: 'row names', columns: 'variable names', duals: 'duals' };
/** A file that goes with a model or an answer. */
export type Companion = keyof typeof COMPANION_LABELS;

function showSize(bytes: number): string {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${formatFigure(bytes / 1e3)} kB` : `${formatFigure(bytes / 1e6)} MB`;
}

/** A place for pasted text, or for a file that was picked or dropped. The file is never read into the text box. */
export class SourceBox {
  readonly textArea: HTMLTextAreaElement;
  private readonly attached = new Map<Companion, { source: Source; name: string }>();
  private readonly element: HTMLElement;
  private readonly editor: HTMLElement;
  private readonly gutter: HTMLElement;
  private readonly files: HTMLElement;
  private file: File | undefined;
  private lineCount = 1;
  private markedLine: number | undefined;

  constructor(id: string, onPick: (files: File[], box: SourceBox) => unknown) {
    const inside = (selector: string): HTMLElement => find(`#${id}-source ${selector}`, HTMLElement);
    const picker = find(`#${id}-source input`, HTMLInputElement);
    this.textArea = find(`#${id}`, HTMLTextAreaElement);
    [this.element, this.editor, this.gutter, this.files] = ['', '.editor', '.gutter', '.files'].map(inside);

    inside('.pick').addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      if (picker.files?.length) onPick(Array.from(picker.files), this);
      picker.value = '';
    });
    this.element.addEventListener('dragover', () => this.element.classList.add('dragging'));
    for (const type of ['dragleave', 'drop'])
      this.element.addEventListener(type, () => this.element.classList.remove('dragging'));
    this.textArea.addEventListener('input', () => {
      this.lineCount = this.textArea.value.split('\n').length;
      this.mark(undefined);
    });
    this.textArea.addEventListener('beforeinput', () => {
      const { selectionStart, selectionEnd, value } = this.textArea;
      if (value === '' || selectionEnd - selectionStart < value.length) return;
      // The whole text is being replaced, and its companions go with it.
      this.attached.clear();
      fill(this.files);
    });
    this.textArea.addEventListener('scroll', () => this.numberLines());
    new ResizeObserver(() => this.numberLines()).observe(this.textArea);
  }

  get(): Source | undefined {
    return this.file ?? (this.textArea.value.trim() === '' ? undefined : this.textArea.value);
  }

  /** The companions of the earlier content go with it. */
  set(source: Source): void {
    this.file = source instanceof File ? source : undefined;
    if (this.file) remember(this.file);
    this.textArea.value = source instanceof File ? '' : source;
    this.textArea.scrollTo(0, 0);
    this.attached.clear();
    this.showFiles();
  }

  companions(): Partial<Record<Companion, Source>> {
    return Object.fromEntries(Array.from(this.attached, ([companion, { source }]) => [companion, source]));
  }

  attach(companion: Companion, source: Source, name = source instanceof File ? source.name : companion): void {
    if (source instanceof File) remember(source);
    this.attached.set(companion, { source, name });
    this.showFiles();
  }

  holds(target: EventTarget | null): boolean {
    return target instanceof Node && this.element.contains(target);
  }

  /** Marks a line of the pasted text, and scrolls to it. */
  mark(line: number | undefined): void {
    this.markedLine = line;
    if (line !== undefined) this.textArea.scrollTop = (line - 3) * LINE_HEIGHT;
    this.numberLines();
  }

  /** Only the lines in view are numbered, since the text may have a million. */
  private numberLines(): void {
    const { scrollTop, offsetHeight } = this.textArea;
    const above = Math.max(0, Math.floor((scrollTop - PADDING) / LINE_HEIGHT));
    const length = Math.min(this.lineCount - above, Math.ceil(offsetHeight / LINE_HEIGHT) + 1);
    const lines = Array.from({ length }, (_, k) => above + k + 1);
    const numbers = lines.map((line) => make(line === this.markedLine ? 'div.marked' : 'div', String(line)));
    numbers[0]?.style.setProperty('margin-top', `${PADDING + above * LINE_HEIGHT - scrollTop}px`);
    this.editor.style.setProperty('--digits', String(Math.max(2, String(this.lineCount).length)));
    fill(this.gutter, numbers);
  }

  private showFiles(): void {
    const row = (name: string, aside: string, remove: () => void): HTMLElement => {
      const control = button('Remove', () => {
        remove();
        this.textArea.focus();
      });
      control.ariaLabel = `Remove ${name}`;
      return make('p.chosen', make('span.name', name, ' ', make('span.aside', aside)), control);
    };
    const detach = (companion: Companion) => (): void => {
      this.attached.delete(companion);
      this.showFiles();
    };
    this.editor.hidden = this.file !== undefined;
    fill(
      this.files,
      this.file && row(this.file.name, showSize(this.file.size), () => this.set('')),
      Array.from(this.attached, ([companion, { name }]) => row(name, COMPANION_LABELS[companion], detach(companion))),
    );
    this.textArea.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
