import { Button, makeStyles, mergeClasses, Slider, tokens } from "@fluentui/react-components";
import { ZoomIn16Regular, ZoomOut16Regular } from "@fluentui/react-icons";
import { useEffect, useRef, type ReactElement, type ReactNode, type RefCallback } from "react";
import type { TimeScale } from "../../../../read";
import { timeText, type Timeline } from "../../../../report";
import { VirtualList, type VirtualListProps } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { Axis, axisHeightIn } from "./Axis";
import type { Frame } from "./use-frame";
import { MOST_ZOOM, type Zoom } from "./use-zoom";

/** How many steps of the slider move the view by its own length. */
const PAN_STEPS = 10;
/** How far the wheel turns to double the zoom. */
const WHEEL_PIXELS = 200;

const useStyles = makeStyles({
  tools: { display: "flex", alignItems: "center", columnGap: tokens.spacingHorizontalXS },
  zoom: { display: "flex", marginLeft: "auto" },
  ruler: { height: "100%" },
  // It can be measured, but takes no keys that it has no rows for.
  unseen: { visibility: "hidden" },
  chart: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalXS },
});

/** A chart's own controls, and then its zoom. */
export function ChartTools({ zoom, children }: { zoom: Zoom; children: ReactNode }): ReactElement {
  const styles = useStyles();
  const button = (label: string, icon: ReactElement, factor: number, end: number): ReactElement => (
    <Button
      aria-label={label}
      title={label}
      size="small"
      appearance="subtle"
      icon={icon}
      disabledFocusable={zoom.level === end}
      onClick={() => zoom.zoomTo(zoom.level * factor)}
    />
  );
  return (
    <div className={styles.tools}>
      {children}
      <div className={styles.zoom}>
        {button("Zoom out", <ZoomOut16Regular />, 1 / 2, 1)}
        {button("Zoom in", <ZoomIn16Regular />, 2, MOST_ZOOM)}
      </div>
    </div>
  );
}

interface ChartListProps extends Omit<VirtualListProps, "maxHeight" | "header" | "className"> {
  scale: TimeScale;
  frame: Frame;
  ruler: RefCallback<HTMLElement>;
  zoom: Zoom;
  timeline?: Timeline;
}

/** A chart's rows under its axis, and the slider that moves through time. */
export function ChartList(props: ChartListProps): ReactElement {
  const { scale, frame, ruler, zoom, timeline, ...list } = props;
  const [styles, { outlined }] = [useStyles(), useCardStyles()];
  const { whole, view, level } = zoom;
  const length = view.to - view.from;

  // React's own wheel handlers are passive, and so could not keep the page from zooming.
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = box.current!;
    const onWheel = (event: WheelEvent): void => {
      const { deltaX, deltaY, ctrlKey, shiftKey, clientX } = event;
      const across = shiftKey ? deltaX || deltaY : Math.abs(deltaX) > Math.abs(deltaY) && deltaX;
      const x = clientX - element.getBoundingClientRect().left - frame.left;
      const pixel = length / frame.width;
      if (ctrlKey) zoom.zoomTo(level * 2 ** (-deltaY / WHEEL_PIXELS), view.from + x * pixel);
      else if (across) zoom.panTo(view.from + across * pixel);
      else return;
      event.preventDefault();
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  });

  const axis = (
    <div ref={ruler} className={styles.ruler}>
      <Axis frame={frame} />
    </div>
  );
  return (
    <div ref={box} className={styles.chart}>
      {list.count > 0 && (
        <VirtualList
          // Rows change height at the switch, and the list remembers the heights that it measured.
          key={String(frame.isNarrow)}
          {...list}
          count={frame.isMeasured ? list.count : 0}
          className={mergeClasses(outlined, !frame.isMeasured && styles.unseen)}
          maxHeight="max(200px, 55vh)"
          header={{ height: axisHeightIn(frame), content: axis }}
        />
      )}
      {level > 1 && (
        <Slider
          size="small"
          aria-label="Time in view"
          aria-valuetext={`from ${timeText(scale, timeline?.timeAt(view.from) ?? view.from)}`}
          max={Math.ceil((level - 1) * PAN_STEPS)}
          value={Math.ceil(((view.from - whole.from) / length) * PAN_STEPS - 1e-3)}
          onChange={(_, { value }) => zoom.panTo(whole.from + (value / PAN_STEPS) * length)}
        />
      )}
    </div>
  );
}
