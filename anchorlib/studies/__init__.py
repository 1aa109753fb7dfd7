"""Many cases at once: sweeps, schedules, selection and the proof against published tables."""
