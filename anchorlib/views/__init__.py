"""What people see: charts, controls and the calculation appendix."""
