// usys.pl prints one stub for each `entry("name");`. Editions differ in what they print, so this
// follows the script itself. It knows `print`, `my`, `sub`, and `if` with `eq` or `ne`.
import { message } from '../../../../src-shared/messages/message';
import { textOf } from '../sources';
import { NeedsMake } from './plan';

const TOKEN = /#.*|"(?:\\.|[^"\\])*"|'[^'\\]*'|\$?\w+|\S/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };
const MAX_PRINTS = 100_000;

interface Frame {
  variables: Map<string, string>;
  args: string[];
}
type Step = (frame: Frame) => void;
type Value = (frame: Frame) => string;

/** The assembly that the script at `file` would print. */
export function systemCallStubs(file: string, script: Uint8Array): Uint8Array {
  return Buffer.from(new StubScript(file, textOf(script)).run());
}

class StubScript {
  private readonly tokens: RegExpExecArray[];
  private position = 0;
  private readonly subs = new Map<string, Step>();
  private readonly printed: string[] = [];

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    this.tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith('#'));
  }

  run(): string {
    this.statementsUntil(undefined)({ variables: new Map(), args: [] });
    return this.printed.join('');
  }

  private statementsUntil(end: string | undefined): Step {
    const steps: Step[] = [];
    while (!this.accept(end)) steps.push(this.statement(end));
    return (frame) => steps.forEach((step) => step(frame));
  }

  private block(): Step {
    this.expect('{');
    return this.statementsUntil('}');
  }

  private statement(end: string | undefined): Step {
    if (this.accept('if')) return this.conditional();
    if (this.accept('sub')) {
      this.subs.set(this.take(/^\w+$/), this.block());
      return () => {};
    }
    const step = this.simpleStatement(end === undefined);
    if (this.next !== end) this.expect(';');
    return step;
  }

  private simpleStatement(mayCall: boolean): Step {
    if (this.accept('use')) {
      this.take(/^(strict|warnings)$/);
      return () => {};
    }
    if (this.accept('print')) {
      const value = this.value();
      return (frame) => {
        if (this.printed.push(value(frame)) > MAX_PRINTS) throw this.notFollowed(0);
      };
    }
    if (this.accept('my')) {
      const name = this.take(/^\$\w+$/).slice(1);
      this.expect('=');
      const value = this.value();
      return (frame) => frame.variables.set(name, value(frame));
    }
    const sub = mayCall ? this.subs.get(this.next ?? '') : undefined;
    if (!sub) throw this.notFollowed(this.position);
    this.position++;
    this.expect('(');
    const args = [this.value()];
    while (this.accept(',')) args.push(this.value());
    this.expect(')');
    return (frame) =>
      sub({ variables: new Map(frame.variables), args: args.map((value) => value(frame)) });
  }

  private conditional(): Step {
    this.expect('(');
    const [left, operator, right] = [this.value(), this.take(/^(eq|ne)$/), this.value()];
    this.expect(')');
    const then = this.block();
    let otherwise: Step = () => {};
    if (this.accept('elsif')) otherwise = this.conditional();
    else if (this.accept('else')) otherwise = this.block();
    return (frame) =>
      ((left(frame) === right(frame)) === (operator === 'eq') ? then : otherwise)(frame);
  }

  private value(): Value {
    const token = this.take(/^(shift|\$\w+|".*"|'.*')$/s);
    if (token === 'shift') return ({ args }) => args.shift() ?? '';
    if (token.startsWith("'")) return () => token.slice(1, -1);
    const text = token.startsWith('"') ? token.slice(1, -1) : token;
    return ({ variables }) =>
      text.replace(/\\(.)|\$\{(\w+)\}|\$(\w+)/g, (_, escaped, braced, bare) =>
        escaped ? (ESCAPES[escaped] ?? escaped) : (variables.get(braced ?? bare) ?? ''),
      );
  }

  private get next(): string | undefined {
    return this.tokens[this.position]?.[0];
  }

  private accept(token: string | undefined): boolean {
    const isNext = this.next === token;
    if (isNext) this.position++;
    return isNext;
  }

  /** What is missing belongs after the token before, which may be on an earlier line. */
  private expect(token: string): void {
    if (!this.accept(token)) throw this.notFollowed(this.position - 1);
  }

  private take(pattern: RegExp): string {
    if (!pattern.test(this.next ?? '')) throw this.notFollowed(this.position);
    return this.tokens[this.position++][0];
  }

  private notFollowed(position: number): NeedsMake {
    const line = this.text.slice(0, this.tokens[position]?.index).split('\n').length;
    const text = this.text.split('\n')[line - 1].trim();
    return new NeedsMake({ file: this.file, line }, message('build.unreadStubLine', { text }));
  }
}
