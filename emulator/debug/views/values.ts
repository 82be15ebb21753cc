import { MAX_CHILDREN, type ScopeView, type ValueView } from '../../../src-shared/trace/debugging';
import { formatAddress } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import type { Entry } from '../../image/dwarf/unit';
import { type CType, membersOf } from '../values/c-types';
import { Formatter, problemOf } from '../values/format';
import type { FrameScope } from '../values/frame-scope';
import { numberOf, partOf, targetOf, type Value } from '../values/value';
import { variablesIn } from '../values/variables';

export function viewScopes(scope: FrameScope): ScopeView[] {
  const { debugInfo } = scope.image;
  const view = (kind: ScopeView['kind'], list: () => Entry[]): ScopeView => {
    const names = debugInfo.attempt(() => list().flatMap(({ name }) => name ?? [])) ?? [];
    return { kind, variables: [...new Set(names)].map((name) => viewExpression(scope, name)) };
  };
  const own = (tag: number): Entry[] => variablesIn(scope.frame).filter((one) => one.tag === tag);
  const globals = (): Entry[] => {
    const hidden = new Set(variablesIn(scope.frame).map(({ name }) => name));
    const isDefined = (entry: Entry): boolean =>
      entry.tag === TAG.variable && !!entry.attribute(AT.location) && !hidden.has(entry.name);
    return scope.unit?.topLevel.filter(isDefined) ?? [];
  };
  return [
    view('arguments', () => own(TAG.formalParameter)),
    view('locals', () => own(TAG.variable)),
    view('globals', globals),
  ];
}

export function viewExpression(scope: FrameScope, expression: string): ValueView {
  return viewValue(scope, expression, expression, () => scope.evaluate(expression));
}

export function viewChildren(scope: FrameScope, expression: string, start: number): ValueView[] {
  const parent = scope.evaluate(expression);
  const isPointer = parent.type.kind === 'pointer';
  const whole = contentsOf(scope, parent);
  if (!whole) return [];
  const { type } = whole;
  const base = /^[\w$]+(?:(?:\.|->)\w+|\[\d+\])*$/.test(expression)
    ? expression
    : `(${expression})`;
  if (isPointer && type.kind !== 'struct')
    return [viewValue(scope, `*${base}`, `*${base}`, () => whole)];
  if (type.kind === 'array') {
    const { element, length } = type;
    return Array.from({ length: Math.min((length ?? 0) - start, MAX_CHILDREN) }, (_, at) => {
      const part = partOf(whole, { type: element, offset: (start + at) * element.size });
      return viewValue(scope, `[${start + at}]`, `${base}[${start + at}]`, () => part);
    });
  }
  return membersOf(type)
    .slice(start, start + MAX_CHILDREN)
    .map((member) => {
      const path = `${base}${isPointer ? '->' : '.'}${member.name}`;
      return viewValue(scope, member.name, path, () => partOf(whole, member));
    });
}

function viewValue(
  scope: FrameScope,
  name: string,
  expression: string,
  read: () => Value,
): ValueView {
  const view: ValueView = {
    name,
    type: '',
    text: '',
    problem: null,
    expression,
    childCount: 0,
    address: null,
  };
  try {
    const value = read();
    view.type = value.type.name;
    if (typeof value.content === 'number') view.address = formatAddress(value.content);
    view.text = new Formatter(scope.image, scope.memory).format(value);
    const whole = contentsOf(scope, value);
    const isPlainPointer = value.type.kind === 'pointer' && whole?.type.kind !== 'struct';
    view.childCount = !whole ? 0 : isPlainPointer ? 1 : partCount(whole.type);
  } catch (error) {
    view.text = '';
    view.problem = problemOf(error);
  }
  return view;
}

/** The value itself, or what it points at. Null for a pointer that leads to nothing to show. */
function contentsOf({ memory }: FrameScope, value: Value): Value | null {
  if (value.type.kind !== 'pointer') return value;
  const { target } = value.type;
  const isShown = target.kind === 'integer' && target.isText;
  if (isShown || target.kind === 'void' || target.kind === 'function') return null;
  return numberOf(value, memory) === 0n ? null : targetOf(value, target, memory);
}

function partCount(type: CType): number {
  return type.kind === 'array' ? (type.length ?? 0) : membersOf(type).length;
}
