import { Line, Polyline, Rect, Svg, Text } from "@react-pdf/renderer";
import { Fragment, type ReactNode } from "react";
import { dayNumber, type Day } from "../../core/time/day";
import { LINE, MUTED } from "../../platform/pdf/sheet";
import { FAMILIES } from "../../platform/pdf/typeface";
import type { Level } from "../levels";
import { dayTicks, logTicks } from "../ticks";

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [330, 156, 34, 4, 14];
const MOST_DAY_TICKS = 9;
const LABEL = { fontFamily: FAMILIES[0], fontSize: 6.5, fill: MUTED };
type Point = { readonly date: Day; readonly value: number };
const isDrawable = ({ level }: Level): boolean => Number(level) > 0;
const tickText = new Intl.NumberFormat("en", { maximumSignificantDigits: 7 }).format;

/** The benchmark, scaled to meet the index on the first day on which both have a level. */
function scaledTo(levels: readonly Level[], benchmark: readonly Level[]): Point[] {
  const own = new Map(levels.map(({ date, level }) => [date, Number(level)]));
  const start = benchmark.find(({ date }) => own.has(date));
  if (!start) return [];
  const scale = own.get(start.date)! / Number(start.level);
  return benchmark.flatMap(({ date, level }) => (date >= start.date ? { date, value: Number(level) * scale } : []));
}

/** On a logarithmic scale, with what is back-tested shaded. */
export function levelGraph(all: readonly Level[], launch: Day, benchmark: readonly Level[] = []): ReactNode {
  const levels = all.filter(isDrawable);
  if (levels.length < 2) return <Text style={{ color: MUTED }}>There are too few closes to draw.</Text>;
  const own = levels.map(({ date, level }): Point => ({ date, value: Number(level) }));
  const other = scaledTo(levels, benchmark.filter(isDrawable));
  const values = [...own, ...other].map(({ value }) => value);
  const [first, last] = [levels[0]!.date, levels.at(-1)!.date];
  const [start, end] = [dayNumber(first), dayNumber(last)];
  const [low, high] = [Math.min(...values) * 0.97, Math.max(...values) * 1.03];
  const floor = HEIGHT - BOTTOM;
  const x = (day: number): number => LEFT + ((WIDTH - LEFT - 8) * (day - start)) / (end - start);
  const y = (value: number): number => floor - ((floor - TOP) * Math.log(value / low)) / Math.log(high / low);
  const days = [...dayTicks(first, last)];
  const line = (points: readonly Point[], stroke: string): ReactNode => (
    <Polyline
      points={points.map(({ date, value }) => `${x(dayNumber(date)).toFixed(2)},${y(value).toFixed(2)}`).join(" ")}
      fill="none"
      stroke={stroke}
      strokeWidth={0.7}
      strokeLinejoin="round"
    />
  );
  return (
    <Svg width={WIDTH} height={HEIGHT}>
      {launch > first && (
        <Rect x={LEFT} y={TOP} width={x(Math.min(dayNumber(launch), end)) - LEFT} height={floor - TOP} fill="#efefed" />
      )}
      {logTicks(low, high).map((tick) => (
        <Fragment key={tick}>
          <Line x1={LEFT} x2={x(end)} y1={y(tick)} y2={y(tick)} stroke={LINE} strokeWidth={0.5} />
          <Text x={LEFT - 4} y={y(tick) + 2} textAnchor="end" style={LABEL}>
            {tickText(tick)}
          </Text>
        </Fragment>
      ))}
      {days
        .filter((_, at) => at % Math.ceil(days.length / MOST_DAY_TICKS) === 0)
        .map(([day, label]) => (
          <Text key={day} x={x(day)} y={HEIGHT - 3} textAnchor="middle" style={LABEL}>
            {label}
          </Text>
        ))}
      {other.length > 1 && line(other, "#9a9da3")}
      {line(own, "#2450b8")}
    </Svg>
  );
}
