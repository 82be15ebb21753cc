export const storage = {
  cancelled: 'Cancelled.',
};
