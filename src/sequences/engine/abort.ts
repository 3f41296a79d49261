/** Why a run is being ended from outside. It is handed on to the runs that feed that one. */
export class Abort {
  constructor(
    readonly reason: unknown,
    /** Whether the run first waits for the callbacks that are under way. */
    readonly isPatient: boolean,
  ) {}
}
