import { useEffect, useState } from 'react';

const PAUSE_MS = 250;

/** The value as it was when it last rested, so that typing does not send a request for each key. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
