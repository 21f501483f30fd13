// The start tags of an XML solution file, which saxes parses as the text streams in. Entities are never declared.
import { createRequire } from 'node:module';
import type * as Saxes from 'saxes';
import type { Context } from '../../base/context.js';
import type { TextSource } from '../../text/text-source.js';
import { SOLUTION_FILE, TextWindow } from '../../text/text-window.js';

const DEEPEST_NESTING = 16;

interface Attribute {
  readonly value: string;
  readonly line: number;
}

/** The names of tags and attributes are in lower case. */
export interface Element {
  readonly tag: string;
  /** The tag around this one. */
  readonly parent: string;
  /** The line on which the tag starts. */
  readonly line: number;
  readonly attributes: ReadonlyMap<string, Attribute>;
}

export class XmlReader extends TextWindow {
  constructor(text: TextSource, context: Context) {
    super(text, context, SOLUTION_FILE);
  }

  forEachElement(visit: (element: Element) => void): void {
    // Loaded only here, so that it does not slow every start.
    const parser = new (createRequire(import.meta.url)('saxes') as typeof Saxes).SaxesParser({ position: false });
    const open: string[] = [];
    let attributes = new Map<string, Attribute>();
    let skippedLines = 0;
    let hasEnded = false;
    const currentLine = (): number => Math.max(1, skippedLines + parser.line - Number(parser.column === 0));
    const refuse = (cause: string): never => {
      throw this.problem(cause, undefined, currentLine());
    };
    parser.on('doctype', () => refuse('a DOCTYPE is not allowed, and CPLEX writes none'));
    parser.on('error', ({ message }) =>
      refuse(
        `the file is ${hasEnded ? 'cut short' : 'not well-formed XML'}: ${message.slice(0, 80).replace(/\.$/, '')}`,
      ),
    );
    parser.on('opentagstart', () => {
      this.line = currentLine();
      attributes = new Map();
    });
    parser.on('attribute', ({ name, value }) => attributes.set(name.toLowerCase(), { value, line: currentLine() }));
    parser.on('opentag', ({ name }) => {
      const element = { tag: name.toLowerCase(), parent: open.at(-1) ?? '', line: this.line, attributes };
      if (open.push(element.tag) > DEEPEST_NESTING) refuse('the XML is nested too deeply');
      this.wordCount += 1 + attributes.size;
      visit(element);
    });
    parser.on('closetag', () => open.pop());

    while (this.move('word')) {
      const text = this.textAt(0, this.length);
      // XML allows no blanks before its declaration, but pasted text has them.
      const start = this.offset === 0 ? Math.max(text.search(/\S/), 0) : 0;
      skippedLines += text.slice(0, start).match(/\r\n?|\n/g)?.length ?? 0;
      parser.write(text.slice(start));
    }
    hasEnded = true;
    parser.close();
  }
}
