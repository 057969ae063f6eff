// A scatter plot with a logarithmic x axis, as SVG.

import { textWidth } from "../src/draw/measure.js";
import { shape, SVG_NAMESPACE, toMarkup } from "../src/draw/shape.js";

export interface Point {
  name: string;
  x: number;
  y: number;
  /** Peers are hollow squares; the rest are dots. */
  isPeer?: boolean;
}

const [WIDTH, HEIGHT] = [720, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, WIDTH - 20, 20, HEIGHT - 55];
const [INK, SOFT, RULE, ACCENT] = ["#1b2430", "#586474", "#dbe0e8", "#0757ba"];
const SIZE = 13;

/** Of the places round a point, the first where its name meets no other name and no point. */
function placeNames(
  points: { name: string; x: number; y: number }[],
): { x: number; y: number }[] {
  const taken = points.map(({ x, y }) => ({ x, y, half: 6 }));
  return points.map(({ name, x, y }) => {
    const half = textWidth(name, SIZE) / 2;
    const beside = [half + 9, -half - 9].map((dx) => ({ x: x + dx, y }));
    const places = [
      ...beside,
      ...[-16, 16, -32, 32].map((dy) => ({ x, y: y + dy })),
    ];
    const isFree = (place: { x: number; y: number }) =>
      place.x + half < WIDTH &&
      taken.every(
        (other) =>
          Math.abs(other.x - place.x) > other.half + half ||
          Math.abs(other.y - place.y) > SIZE,
      );
    const place = places.find(isFree) ?? { x, y: y - 16 };
    taken.push({ ...place, half });
    return place;
  });
}

export function plot(points: Point[], xTitle: string, yTitle: string): string {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x0, x1] = [Math.min(...xs) / 1.5, Math.max(...xs) * 1.8];
  const step = Math.max(...ys) - Math.min(...ys) > 16 ? 5 : 2;
  const [y0, y1] = [
    Math.floor(Math.min(...ys) / step - 0.3) * step,
    Math.ceil(Math.max(...ys) / step + 0.3) * step,
  ];
  const across = (x: number) =>
    LEFT + ((RIGHT - LEFT) * Math.log(x / x0)) / Math.log(x1 / x0);
  const up = (y: number) => BOTTOM - ((BOTTOM - TOP) * (y - y0)) / (y1 - y0);
  const xTicks = [-1, 0, 1, 2, 3, 4, 5, 6].flatMap((power) =>
    [1, 2, 5].map((digit) => digit * 10 ** power),
  );
  const yTicks = Array.from(
    { length: (y1 - y0) / step + 1 },
    (_, index) => y0 + index * step,
  );
  const text = (x: number, y: number, content: string, fill = SOFT) =>
    shape("text", { x, y: y + 4, fill }, content);
  const placed = points.map((point) => ({
    ...point,
    x: across(point.x),
    y: up(point.y),
  }));

  const frame = {
    xmlns: SVG_NAMESPACE,
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    width: WIDTH,
    height: HEIGHT,
  };
  const svg = shape(
    "svg",
    {
      ...frame,
      "font-family": "sans-serif",
      "font-size": SIZE,
      "text-anchor": "middle",
    },
    shape("title", {}, `${yTitle} against ${xTitle}`),
    shape("rect", { width: WIDTH, height: HEIGHT, fill: "#fff" }),
    ...xTicks
      .filter((x) => x > x0 && x < x1)
      .flatMap((x) => [
        shape("line", {
          x1: across(x),
          x2: across(x),
          y1: TOP,
          y2: BOTTOM,
          stroke: RULE,
        }),
        text(across(x), BOTTOM + 14, x.toLocaleString("en")),
      ]),
    ...yTicks.flatMap((y) => [
      shape("line", {
        x1: LEFT,
        x2: RIGHT,
        y1: up(y),
        y2: up(y),
        stroke: RULE,
      }),
      text(LEFT - 15, up(y), `${y}`),
    ]),
    text((LEFT + RIGHT) / 2, HEIGHT - 16, xTitle, INK),
    shape(
      "g",
      { transform: "rotate(-90)" },
      text(-(TOP + BOTTOM) / 2, 16, yTitle, INK),
    ),
    ...placed.map(({ x, y, isPeer }) =>
      isPeer
        ? shape("rect", {
            x: x - 4,
            y: y - 4,
            width: 8,
            height: 8,
            fill: "#fff",
            stroke: INK,
            "stroke-width": 2,
          })
        : shape("circle", { cx: x, cy: y, r: 5, fill: ACCENT }),
    ),
    ...placeNames(placed).map(({ x, y }, index) =>
      text(x, y, placed[index]?.name ?? "", INK),
    ),
  );
  return `${toMarkup(svg)}\n`;
}
