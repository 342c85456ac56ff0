import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Warning16Filled } from "@fluentui/react-icons";
import { useLayoutEffect, useRef, type ReactElement, type RefObject } from "react";

const useStyles = makeStyles({
  line: {
    position: "fixed",
    zIndex: 2,
    visibility: "hidden",
    boxSizing: "border-box",
    display: "flex",
    alignItems: "start",
    gap: "8px",
    padding: "6px 12px 6px 8px",
    borderLeft: `4px solid ${tokens.colorBrandStroke1}`,
    backgroundColor: tokens.colorNeutralBackground3,
    boxShadow: tokens.shadow4,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontWeight: tokens.fontWeightSemibold,
    cursor: "pointer",
  },
  stale: { "& > *": { opacity: 0.45, transition: "opacity 150ms 100ms" } },
  text: {
    flexGrow: 1,
    display: "-webkit-box",
    WebkitBoxOrient: "vertical",
    WebkitLineClamp: 3,
    overflow: "hidden",
    overflowWrap: "anywhere",
    "@media (max-height: 480px)": { WebkitLineClamp: 2 },
  },
  warnings: { display: "flex", flexShrink: 0, gap: "2px", "& svg": { color: tokens.colorStatusWarningForeground1 } },
});

interface Props {
  /** The sentence in the answer's card. */
  readonly sentence: RefObject<HTMLElement | null>;
  readonly text: string;
  readonly warnings: number;
  readonly isStale?: boolean;
}

/**
 * The answer's sentence, over the edge of the page while the card is scrolled away. It takes no room, so nothing moves
 * when it comes. A screen reader is told of each answer by the card, so this is hidden from it.
 */
export function AnswerLine({ sentence, text, warnings, isStale }: Props): ReactElement {
  const styles = useStyles();
  const line = useRef<HTMLDivElement>(null);
  const page = (): HTMLElement | null => scrollerOf(sentence.current);

  useLayoutEffect(() => {
    const scroller = scrollerOf(line.current);
    if (!scroller) return;
    const update = (): void => {
      if (line.current && sentence.current) place(line.current, sentence.current, scroller);
    };
    const observer = new ResizeObserver(update);
    for (const element of [scroller, line.current as HTMLElement]) observer.observe(element);
    const events = ["scroll", "focusin", "focusout"];
    for (const name of events) scroller.addEventListener(name, update, { passive: true });
    return () => {
      observer.disconnect();
      for (const name of events) scroller.removeEventListener(name, update);
    };
  }, []);

  return (
    <div
      ref={line}
      aria-hidden
      data-answer-line
      title="Go to the whole answer"
      className={mergeClasses(styles.line, isStale && styles.stale)}
      onClick={() => sentence.current?.scrollIntoView({ block: "center" })}
      onWheel={({ deltaY }) => page()?.scrollBy(0, deltaY)}
    >
      <span className={styles.text}>{text}</span>
      {warnings > 0 && (
        <span className={styles.warnings}>
          <Warning16Filled />
          {warnings}
        </span>
      )}
    </div>
  );
}

function scrollerOf(element: HTMLElement | null): HTMLElement | null {
  let parent = element?.parentElement ?? null;
  while (parent && getComputedStyle(parent).overflowY !== "auto") parent = parent.parentElement;
  return parent;
}

/** The room that a field's label takes above it. */
const LABEL_HEIGHT = 22;

/** Puts the line at the top of the page, or at its foot if the focused field is at the top. It covers no such field. */
function place(line: HTMLElement, sentence: HTMLElement, scroller: HTMLElement): void {
  const page = scroller.getBoundingClientRect();
  line.style.left = `${page.left}px`;
  line.style.width = `${scroller.clientWidth}px`;
  const height = line.offsetHeight;
  const focused = scroller.querySelector(":focus")?.getBoundingClientRect();
  const isClear = (top: number): boolean =>
    !focused ||
    Math.min(focused.bottom, page.bottom) <= top ||
    Math.max(focused.top - LABEL_HEIGHT, page.top) >= top + height;
  const top = [page.top, page.bottom - height].find(isClear);
  const isAway = sentence.getBoundingClientRect().bottom < page.top + height;
  line.style.top = `${top ?? page.top}px`;
  line.style.visibility = isAway && scroller.scrollTop > height / 2 && top !== undefined ? "visible" : "hidden";
}
