import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import {
  type CType,
  INT,
  integerType,
  LONG,
  pointerTo,
  UNSIGNED,
  UNSIGNED_LONG,
  VOID,
} from './c-types';

export type Expression =
  | { kind: 'number'; number: bigint; type: CType }
  | { kind: 'name'; name: string }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'choice'; condition: Expression; then: Expression; otherwise: Expression }
  | { kind: 'cast'; type: CType; operand: Expression };

/** This also bounds how deeply the parser calls itself. */
const MAX_TOKENS = 200;
const TOKEN = /[\w$]+|'(?:\\.|[^'\\])'|->|<<|>>|[<>=!]=|&&|\|\||\+\+|--|\S/gu;
/** From the loosest binding to the tightest. */
const LEVELS = '||,&&,|,^,&,== !=,< <= > >=,<< >>,+ -,* / %'
  .split(',')
  .map((one) => one.split(' '));
const TYPE_WORDS = /^(const|volatile|signed|unsigned|void|char|short|int|long)$/;
const ESCAPES: Record<string, string | undefined> = { n: '\n', t: '\t', r: '\r', b: '\b', 0: '\0' };

/** Parses the part of C that changes nothing. `typeNamed` finds a typedef, or such as `struct proc`. */
export function parse(text: string, typeNamed: (name: string) => CType | null): Expression {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) throw new InputError(message('debugging.expressionTooLong'));
  const parser = new Parser(tokens, typeNamed);
  const expression = parser.expression();
  parser.expect(undefined);
  return expression;
}

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: string[],
    private readonly typeNamed: (name: string) => CType | null,
  ) {}

  expression(): Expression {
    const condition = this.binary(0);
    if (!this.accept('?')) return condition;
    const then = this.expression();
    this.expect(':');
    return { kind: 'choice', condition, then, otherwise: this.expression() };
  }

  expect(token: string | undefined): void {
    if (!this.accept(token)) throw this.unexpected();
  }

  private get next(): string | undefined {
    return this.tokens[this.at];
  }

  private accept(token: string | undefined): boolean {
    if (this.next !== token) return false;
    this.at++;
    return true;
  }

  private unexpected(): InputError {
    const token = this.next;
    if (token === undefined) return new InputError(message('debugging.expressionEndsEarly'));
    if (/^(=|\+\+|--)$/.test(token))
      return new InputError(message('debugging.changesState', { token }));
    return new InputError(message('debugging.unexpectedToken', { token }));
  }

  private name(): string {
    if (!/^[A-Za-z_$]/.test(this.next ?? '')) throw this.unexpected();
    return this.tokens[this.at++];
  }

  private binary(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    while (LEVELS[level].includes(this.next ?? '')) {
      const operator = this.tokens[this.at++];
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    const operator = this.next ?? '';
    if (/^([-+!~*&]|sizeof)$/.test(operator)) {
      this.at++;
      const type = operator === 'sizeof' && this.bracketedType();
      if (type) return { kind: 'number', number: BigInt(type.size), type: UNSIGNED_LONG };
      return { kind: 'unary', operator, operand: this.unary() };
    }
    const type = this.bracketedType();
    return type ? { kind: 'cast', type, operand: this.unary() } : this.postfix();
  }

  private postfix(): Expression {
    for (let of = this.primary(); ;) {
      if (this.accept('.') || this.accept('->')) of = { kind: 'member', of, name: this.name() };
      else if (this.accept('[')) {
        of = { kind: 'binary', operator: '[]', left: of, right: this.expression() };
        this.expect(']');
      } else if (this.next === '(') throw new InputError(message('debugging.noCalls'));
      else return of;
    }
  }

  private primary(): Expression {
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const literal = literalOf(this.next ?? '');
    if (!literal) return { kind: 'name', name: this.name() };
    this.at++;
    return literal;
  }

  /** Null, with nothing taken, unless a type in brackets comes next. */
  private bracketedType(): CType | null {
    const start = this.at;
    let type = this.accept('(') ? this.baseType() : null;
    if (!type) {
      this.at = start;
      return null;
    }
    while (this.accept('*')) type = pointerTo(type);
    this.expect(')');
    return type;
  }

  private baseType(): CType | null {
    const words: string[] = [];
    while (TYPE_WORDS.test(this.next ?? '')) words.push(this.tokens[this.at++]);
    const name = words.filter((word) => word !== 'const' && word !== 'volatile').join(' ');
    if (name) return name === 'void' ? VOID : builtInType(name);
    const first = this.tokens[this.at++] ?? '';
    if (!/^(struct|union|enum)$/.test(first)) return this.typeNamed(first);
    const tagged = `${first} ${this.name()}`;
    const type = this.typeNamed(tagged);
    if (!type) throw new InputError(message('debugging.unknownName', { name: tagged }));
    return type;
  }
}

function builtInType(name: string): CType {
  const size = /char/.test(name) ? 1 : /short/.test(name) ? 2 : /long/.test(name) ? 8 : 4;
  // On RISC-V, plain `char` is unsigned.
  return integerType(name, size, !name.includes('unsigned') && name !== 'char');
}

function literalOf(token: string): Expression | null {
  if (token.startsWith("'") && token.length > 2) {
    const character = token[1] === '\\' ? (ESCAPES[token[2]] ?? token[2]) : token[1];
    return { kind: 'number', number: BigInt(character.charCodeAt(0)), type: INT };
  }
  const [, digits, suffix] =
    /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)([ul]*)$/.exec(token.toLowerCase()) ?? [];
  const number = digits ? BigInt(digits.replace(/^0(?=\d)/, '0o')) : null;
  if (number === null || number >> 64n) return null;
  const isUnsigned = suffix.includes('u');
  const mayBeUnsigned = isUnsigned || digits.startsWith('0');
  let type = isUnsigned || number >> 63n ? UNSIGNED_LONG : LONG;
  if (!suffix.includes('l') && !(number >> 32n)) {
    if (!isUnsigned && !(number >> 31n)) type = INT;
    else if (mayBeUnsigned) type = UNSIGNED;
  }
  return { kind: 'number', number, type };
}
