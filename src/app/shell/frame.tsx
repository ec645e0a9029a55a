/** A report is shown in a frame that can reach neither the app nor its storage. */
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { isDragging } from './place.ts';

/** Each frame returns to where it was scrolled, by its title. */
const positions = new Map<string, number>();

export function forgetPositions(): void {
  positions.clear();
}

/** A page with a script tells of its scrolling by messages. One without may share our origin, as nothing runs in it. */
export function Frame({ title, page }: { title: string; page: string }): JSX.Element {
  const ref = useRef<HTMLIFrameElement>(null);
  // The links of a srcdoc frame would otherwise lead to the app's own address.
  const linked = useMemo(() => page.replace(/<a href="#(?=[\w-]+">)/g, '<a href="about:srcdoc#'), [page]);
  const hasScript = useMemo(() => page.includes('<script>'), [page]);
  useEffect(() => {
    const listen = ({ source, data }: MessageEvent): void => {
      if (source !== ref.current?.contentWindow) return;
      if (typeof data?.scrollY === 'number') positions.set(title, data.scrollY);
      if (data?.hasFiles) isDragging.value = true;
    };
    addEventListener('message', listen);
    return () => removeEventListener('message', listen);
  }, [title]);
  const arrive = (): void => {
    const [inner, scrollY] = [ref.current?.contentWindow, positions.get(title) ?? 0];
    if (hasScript) inner?.postMessage({ scrollY }, '*');
    if (hasScript || !inner) return;
    inner.scrollTo(0, scrollY);
    inner.addEventListener('scroll', () => positions.set(title, inner.scrollY));
    inner.addEventListener('dragenter', ({ dataTransfer }) => {
      if (dataTransfer?.types.includes('Files')) isDragging.value = true;
    });
  };
  const sandbox = hasScript ? 'allow-scripts allow-downloads' : 'allow-same-origin';
  // A fresh element for each page keeps the browser's history free of old reports.
  return <iframe key={linked} ref={ref} title={title} sandbox={sandbox} srcdoc={linked} onLoad={arrive} />;
}
