// An exception while Univer reads or calculates one formula ends the whole calculation, and no other ever starts. The old
// values would stay on show. Here the formula's cell gets an error, and the rest go on.
import {
  AstTreeBuilder,
  ErrorType,
  ErrorValueObject,
  IFormulaRuntimeService,
  Lexer,
} from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { messageOf } from "../../prompts";
import type { Runner } from "./tree";
import type { Value } from "./values";

function failure(error: unknown): Value {
  const message = `The browser workbook could not calculate this formula (${messageOf(error)}). Try it in smaller steps.`;
  return new ErrorValueObject(ErrorType.VALUE).withCustomData({ refusal: { code: ErrorType.VALUE, message } });
}

function guarded<Args extends unknown[], Result>(step: (...args: Args) => Result, instead: (error: unknown) => Result) {
  return (...args: Args): Result => {
    try {
      return step(...args);
    } catch (error) {
      return instead(error);
    }
  };
}

export function turnExceptionsIntoErrors(services: Injector, runner: Runner): void {
  const lexer = services.get(Lexer);
  lexer.treeBuilder = guarded(lexer.treeBuilder.bind(lexer), () => ErrorType.VALUE);

  const parser = services.get(AstTreeBuilder);
  const parse = parser.parse.bind(parser);
  parser.parse = guarded(parse, () => parse(lexer.treeBuilder(`=${ErrorType.VALUE}`) as Parameters<typeof parse>[0]));

  runner.execute = guarded(runner.execute.bind(runner), failure);
  const executeAsync = runner.executeAsync.bind(runner);
  runner.executeAsync = (run) => executeAsync(run).catch(failure);

  const runtime = services.get(IFormulaRuntimeService);
  const store = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = guarded(store, (error) => store(failure(error)));
}
