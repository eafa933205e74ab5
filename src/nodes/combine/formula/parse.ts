/** Reads a formula by recursive descent into steps for a stack, so that nothing after it needs to recurse. */

import { Lru } from '../../../engine/run/lru.js';
import { LIMITS } from '../../../graph/limits.js';
import { quote, suggest } from '../../../graph/names.js';
import {
  CHOOSE,
  CONSTANTS,
  FUNCTIONS,
  NEGATE,
  NOT,
  OPERATOR_LEVELS,
  POWER,
  VARIABLES,
  type Callable,
} from './library.js';
import { FormulaError, tokenize, type Token } from './tokens.js';

export type Step =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'read' | 'assign'; readonly name: string }
  | { readonly kind: 'call'; readonly callable: Callable; readonly count: number };

const describe = ({ kind, text }: Token) => (kind === 'end' ? 'the end' : quote(text));

class Parser {
  readonly steps: Step[] = [];
  private readonly tokens: Token[];
  private readonly names = new Set<string>(VARIABLES);
  private position = 0;
  private depth = 0;

  constructor(private readonly formula: string) {
    this.tokens = tokenize(formula);
  }

  private get next(): Token {
    return this.tokens[this.position]!;
  }

  private fail(cause: string, token = this.next): never {
    throw new FormulaError(this.formula, token.index, cause);
  }

  private take(symbol: string): boolean {
    const found = this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(`Expected "${symbol}" but found ${describe(this.next)}.`);
  }

  private call(callable: Callable, count = callable.arity[0]): void {
    this.steps.push({ kind: 'call', callable, count });
  }

  private nested(read: () => void): void {
    if (++this.depth > LIMITS.formulaDepth) this.fail(`It nests more than ${LIMITS.formulaDepth} deep.`);
    read();
    this.depth--;
  }

  program(): void {
    while (this.next.kind === 'name' && this.tokens[this.position + 1]!.text === '=') this.assignment();
    this.expression();
    this.take(';');
    if (this.next.kind !== 'end')
      this.fail(`Expected an operator or the end but found ${describe(this.next)}.`);
  }

  private assignment(): void {
    const name = this.next.text;
    if (CONSTANTS.has(name)) this.fail(`${quote(name)} is a constant, so it cannot be set.`);
    this.position += 2;
    this.expression();
    this.expect(';');
    this.names.add(name);
    this.steps.push({ kind: 'assign', name });
  }

  private expression(): void {
    this.nested(() => {
      this.operators(0);
      if (!this.take('?')) return;
      this.expression();
      this.expect(':');
      this.expression();
      this.call(CHOOSE);
    });
  }

  private operators(level: number): void {
    const operators = OPERATOR_LEVELS[level];
    if (!operators) return this.unary();
    this.operators(level + 1);
    for (let found = operators.get(this.next.text); found; found = operators.get(this.next.text)) {
      this.position++;
      this.operators(level + 1);
      this.call(found);
    }
  }

  private unary(): void {
    const prefix = this.take('-') ? NEGATE : this.take('!') ? NOT : undefined;
    if (!prefix) this.operand();
    if (!prefix && !this.take('^')) return;
    this.nested(() => this.unary());
    this.call(prefix ?? POWER);
  }

  private operand(): void {
    const token = this.next;
    if (this.take('(')) {
      this.expression();
      return this.expect(')');
    }
    if (token.kind !== 'number' && token.kind !== 'name') {
      this.fail(`Expected a number, a name or "(" but found ${describe(token)}.`);
    }
    this.position++;
    if (token.kind === 'name' && this.take('(')) return this.functionCall(token);
    const value = token.kind === 'number' ? Number(token.text) : CONSTANTS.get(token.text);
    if (value === undefined) return this.variable(token);
    if (!Number.isFinite(Math.fround(value))) this.fail('The number is too large.', token);
    this.steps.push({ kind: 'number', value });
  }

  private variable(token: Token): void {
    const name = token.text;
    if (this.names.has(name)) this.steps.push({ kind: 'read', name });
    else if (FUNCTIONS.has(name)) this.fail(`${quote(name)} is a function: write ${name}(…).`, token);
    else
      this.fail(`Unknown name ${quote(name)}.${suggest(name, [...this.names, ...CONSTANTS.keys()])}`, token);
  }

  private functionCall(token: Token): void {
    const name = token.text;
    const callable = FUNCTIONS.get(name);
    if (!callable)
      this.fail(`Unknown function ${quote(name)}.${suggest(name, [...FUNCTIONS.keys()])}`, token);
    let count = 0;
    if (this.next.text !== ')') {
      do {
        this.expression();
        count++;
      } while (this.take(','));
    }
    this.expect(')');
    const [fewest, most] = callable.arity;
    if (count < fewest || count > most) {
      const wanted = fewest === most ? most : `${fewest} to ${most}`;
      this.fail(`${name}() takes ${wanted} argument${most === 1 ? '' : 's'}, not ${count}.`, token);
    }
    this.call(callable, count);
  }
}

/** By their characters. Reading, checking and evaluating a graph all ask for the same formulas. */
const parsed = new Lru<readonly Step[]>(100_000);

/** Throws a FormulaError that names the column. */
export function parseFormula(formula: string): readonly Step[] {
  const known = parsed.get(formula);
  if (known) return known;
  const parser = new Parser(formula);
  parser.program();
  return parsed.set(formula, parser.steps, formula.length);
}

export function formulaProblem(formula: string): string | undefined {
  try {
    parseFormula(formula);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error.message;
    throw error;
  }
}
