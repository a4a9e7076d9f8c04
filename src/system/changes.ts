/** Whether an action of this run may have changed the repository, which a shell's prompt may be showing. */
export const changes = { areMade: false };
