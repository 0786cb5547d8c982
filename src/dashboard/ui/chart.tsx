import { plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef, type ReactElement } from 'react';
import { useWidth } from './use-width.js';

interface Props {
  /** What it shows, for those who cannot see it. */
  label: string;
  /** Memoise it: each new function draws the chart again. */
  options: (width: number) => PlotOptions;
}

export function Chart({ label, options }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);

  useEffect(() => {
    if (width === 0) return;
    const drawing = plot({ width, style: { fontFamily: 'inherit', fontSize: '13px' }, ...options(width) });
    drawing.setAttribute('aria-hidden', 'true');
    frame.current!.replaceChildren(drawing);
  }, [width, options]);

  return <div ref={frame} className="chart" role="img" aria-label={label} />;
}
