/** The limit in guest time of a shell session, in which someone types or a long test runs. */
export const SESSION_MAX_SECONDS = 3600;
