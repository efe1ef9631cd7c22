import { useEffect, useState } from 'preact/hooks';

interface AnswerState<Value> {
  /** The last answer, which stays while the next one is on its way. */
  readonly value?: Value | undefined;
  readonly error?: Error | undefined;
  readonly loading: boolean;
}

/** Asks again whenever one of `inputs` changes, and drops answers to older questions. `ask` may decline to ask. */
export function useAnswer<Value>(
  ask: () => Promise<Value> | undefined,
  inputs: readonly unknown[],
): AnswerState<Value> {
  const [state, setState] = useState<AnswerState<Value>>({ loading: true });
  useEffect(() => {
    let isNewest = true;
    const answer = ask();
    setState(({ value }) => (answer ? { value, loading: true } : { loading: false }));
    answer?.then(
      (value) => isNewest && setState({ value, loading: false }),
      (error: Error) => isNewest && setState(({ value }) => ({ value, error, loading: false })),
    );
    return () => {
      isNewest = false;
    };
  }, inputs);
  return state;
}
