// What the panels look at, and the glide from one frame's view to the next.

export const padded = (point) => [point[0], point[1] ?? 0, point[2] ?? 0];
export const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
export const times = (p, factor) => p.map((x) => x * factor);
export const plus = (p, q) => p.map((x, i) => x + q[i]);
export const between = (p, q, share) => p.map((x, i) => x + (q[i] - x) * share);
export const unit = (p) => times(p, 1 / Math.hypot(...p));
const cross = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
const FLAT = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

export const gapOf = (point, { dim, a }) => (dim === 1 ? point[0] : Math.hypot(...point)) - a;

// Right, up and toward the viewer, with `right` as given and `up` as near to the hint as can be.
export function basisFrom(right, hint) {
  if (!(Math.hypot(...right) > 0)) return FLAT;
  const x = unit(right);
  const up = [hint, FLAT[1], FLAT[2]].map((v) => plus(unit(v), times(x, -dot(unit(v), x)))).find((v) => Math.hypot(...v) > 1e-3);
  return [x, unit(up), cross(x, unit(up))];
}

// In 3D the contact point is kept on the sphere's outline, so that what looks inside is inside.
export function viewOf(frame, chapter, dim) {
  const along = chapter.along ?? FLAT[1];
  const basis = dim === 3 ? basisFrom(chapter.anchor, times(along, Math.sign(along[1]) || 1)) : FLAT;
  return { centre: padded(frame.space.centre), radius: frame.space.radius, graph: frame.graph, cursor: frame.cursor, basis };
}

export function turned([x, y, z], [yaw, pitch]) {
  const spin = (p, q, angle) => [plus(times(p, Math.cos(angle)), times(q, Math.sin(angle))), plus(times(q, Math.cos(angle)), times(p, -Math.sin(angle)))];
  const [right, depth] = spin(x, z, yaw);
  return [right, ...spin(y, depth, -pitch)];
}

// Sizes change geometrically, and positions in step with them: a zoom about a fixed point.
function zoomShare(from, to, share) {
  return Math.abs(Math.log(to / from)) < 0.01 ? share : (from * (to / from) ** share - from) / (to - from);
}

export function glide(from, to, share) {
  const eased = share * share * (3 - 2 * share);
  const range = (i) => {
    const [before, after] = [from.graph.slice(i, i + 2), to.graph.slice(i, i + 2)];
    return between(before, after, zoomShare(before[1] - before[0], after[1] - after[0], eased) || 0);
  };
  const zoom = zoomShare(from.radius, to.radius, eased);
  const cursor = from.cursor ?? from.graph[1];
  return {
    centre: between(from.centre, to.centre, zoom),
    radius: from.radius + (to.radius - from.radius) * zoom,
    graph: [...range(0), ...range(2)],
    cursor: to.cursor === undefined ? undefined : cursor + (to.cursor - cursor) * share,
    basis: basisFrom(between(from.basis[0], to.basis[0], eased), between(from.basis[1], to.basis[1], eased)),
  };
}

// The path up to a time, as runs of [time, point] that are broken where the pair was bound.
export function trail({ times: when, points, bound }, until) {
  const runs = [[]];
  for (let i = 0; i < when.length; i++) {
    const share = when[i] > until ? (until - when[i - 1]) / (when[i] - when[i - 1]) : 1;
    if (bound[i - 1]) runs.push([]);
    if (share === 1) runs.at(-1).push([when[i], points[i]]);
    else {
      runs.at(-1).push([until, bound[i - 1] ? points[i - 1] : between(points[i - 1], points[i], share)]);
      break;
    }
  }
  return runs;
}

// While the walk is being animated, the walker rides the tip of its trail.
export function marksNow({ outline, frame, view }) {
  if (view.cursor === frame.cursor) return frame.marks;
  const [time, point] = trail(outline.path, view.cursor).at(-1).at(-1);
  return [{ ...frame.marks[0], time, point, label: "" }];
}
