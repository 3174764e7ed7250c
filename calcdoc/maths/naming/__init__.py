"""What each name stands for, and the unit, digits and station that it is printed with."""
