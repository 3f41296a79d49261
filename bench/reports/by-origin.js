// The module that `threadedSummary` is raced with.
export default (flights) =>
  flights.summarizeBy(
    (flight) => flight.origin,
    (group) => ({ flights: group.count(), delay: group.mean((flight) => flight.delay) }),
  )
