"""Shows a checker how an element's centre of gravity and distances come about.

Nothing here feeds a verdict: it takes the shape apart, and finds the edges that were measured to.
"""
