export const stress = {};
