import { useEffect, useState } from 'react';

const PAUSE_MS = 250;

/** Debounces a value, so that typing does not send a request for each keystroke. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
