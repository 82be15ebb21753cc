import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { type Address, toAddress } from '../../image/address';
import type { AddressSpace } from '../code/address-space';
import { type CType, INT, LONG, membersOf, pointerTo, UNSIGNED, UNSIGNED_LONG } from './c-types';
import type { Expression } from './parse';
import { constant, numberOf, partOf, targetOf, type Value } from './value';

/** What the names in an expression stand for. */
export interface Names {
  memory: AddressSpace;
  /** Throws an InputError for a name that it does not know. */
  valueOf(name: string): Value;
}

const ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Evaluates C by C's rules. What cannot be evaluated throws an InputError. */
export class Evaluator {
  constructor(private readonly names: Names) {}

  evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case 'number':
        return constant(expression.type, expression.number);
      case 'name':
        return this.names.valueOf(expression.name);
      case 'member':
        return this.member(this.evaluate(expression.of), expression.name);
      case 'unary':
        return this.unary(expression.operator, this.evaluate(expression.operand));
      case 'binary':
        return this.binary(expression.operator, expression.left, expression.right);
      case 'choice':
        return this.evaluate(
          this.holds(expression.condition) ? expression.then : expression.otherwise,
        );
      case 'cast': {
        const { type, operand } = expression;
        if (type.kind !== 'integer' && type.kind !== 'pointer') throw notNumber(type);
        return constant(type, this.number(this.evaluate(operand)));
      }
    }
  }

  holds(expression: Expression): boolean {
    return this.number(this.evaluate(expression)) !== 0n;
  }

  /** A number or a pointer gives its value, and anything else the place where it lies. */
  addressIn(value: Value): Address {
    const isNumber = value.type.kind === 'integer' || value.type.kind === 'pointer';
    return toAddress(this.number(isNumber ? value : this.unary('&', value)));
  }

  private number(value: Value): bigint {
    const { type } = (value = this.decay(value));
    if (type.kind !== 'integer' && type.kind !== 'pointer') throw notNumber(type);
    return numberOf(value, this.names.memory);
  }

  /** An array or a function stands for its address. */
  private decay(value: Value): Value {
    const { type } = value;
    if (type.kind === 'array') return this.unary('&', { ...value, type: type.element });
    return type.kind === 'function' ? this.unary('&', value) : value;
  }

  /** As gdb does, this takes `.` and `->` for each other. */
  private member(value: Value, name: string): Value {
    const { kind } = value.type;
    const whole = kind === 'pointer' || kind === 'array' ? this.unary('*', value) : value;
    const member = membersOf(whole.type).find((one) => one.name === name);
    if (member) return partOf(whole, member);
    throw new InputError(message('debugging.noSuchMember', { type: whole.type.name, name }));
  }

  private unary(operator: string, value: Value): Value {
    const { type, content, bits } = value;
    switch (operator) {
      case 'sizeof':
        return constant(UNSIGNED_LONG, BigInt(type.size));
      case '&':
        if (typeof content === 'number' && !bits) return constant(pointerTo(type), BigInt(content));
        throw new InputError(message('debugging.hasNoAddress'));
      case '*':
        if (type.kind === 'array') return partOf(value, { type: type.element, offset: 0 });
        if (type.kind === 'pointer' && type.target.kind !== 'void') {
          return targetOf(value, type.target, this.names.memory);
        }
        throw new InputError(message('debugging.cannotFollow', { type: type.name }));
      case '!':
        return constant(INT, BigInt(this.number(value) === 0n));
      default: {
        const number = this.number(value);
        const result = operator === '-' ? -number : operator === '~' ? ~number : number;
        return constant(promoted(value), result);
      }
    }
  }

  private binary(operator: string, first: Expression, second: Expression): Value {
    if (operator === '&&') return constant(INT, BigInt(this.holds(first) && this.holds(second)));
    if (operator === '||') return constant(INT, BigInt(this.holds(first) || this.holds(second)));
    const [left, right] = [this.evaluate(first), this.evaluate(second)];
    if (operator !== '[]') return this.arithmetic(operator, this.decay(left), this.decay(right));
    if (left.type.kind !== 'array') return this.unary('*', this.arithmetic('+', left, right));
    const { element } = left.type;
    return partOf(left, { type: element, offset: Number(this.number(right)) * element.size });
  }

  private arithmetic(operator: string, left: Value, right: Value): Value {
    const [a, b] = [this.number(left), this.number(right)];
    const [leftStride, rightStride] = [left, right].map(({ type }) =>
      type.kind === 'pointer' ? BigInt(type.target.size || 1) : null,
    );
    if (operator === '-' && leftStride && rightStride) return constant(LONG, (a - b) / leftStride);
    if (operator === '-' && leftStride) return constant(left.type, a - b * leftStride);
    if (operator === '+' && leftStride) return constant(left.type, a + b * leftStride);
    if (operator === '+' && rightStride) return constant(right.type, b + a * rightStride);

    if (b === 0n && /^[/%]$/.test(operator))
      throw new InputError(message('debugging.divisionByZero'));
    const isShift = operator === '<<' || operator === '>>';
    const rank = (value: Value): number => RANKS.indexOf(promoted(value));
    const type = RANKS[Math.max(rank(left), isShift ? 0 : rank(right))];
    const convert = (number: bigint): bigint => this.number(constant(type, number));
    const result = ARITHMETIC[operator](convert(a), convert(b));
    return constant(typeof result === 'boolean' ? INT : type, BigInt(result));
  }
}

/** Two operands are both converted to the later of their types. */
const RANKS = [INT, UNSIGNED, LONG, UNSIGNED_LONG];

function promoted({ type, bits }: Value): CType {
  const width = bits?.size ?? 8 * type.size;
  const signed = type.kind === 'integer' && type.signed;
  if (width > 32) return signed ? LONG : UNSIGNED_LONG;
  return signed || width < 32 ? INT : UNSIGNED;
}

function notNumber({ name }: CType): InputError {
  return new InputError(message('debugging.notANumber', { type: name }));
}
