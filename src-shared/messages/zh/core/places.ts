import type { places as english } from '../../en/core/places';

export const places: typeof english = {};
