export const debugging = {};
