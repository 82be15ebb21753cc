/** A row of the table: `ours` divided by `against` must be at most `target`. */
export const row = (name, ours, against, target, unit = 's') => ({
  name,
  ours: unit === 's' ? ours.seconds : ours,
  against: unit === 's' ? against.seconds : against,
  peak: ours.mebibytes,
  target,
  unit,
});
