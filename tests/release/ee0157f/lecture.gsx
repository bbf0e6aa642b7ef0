# A title
#
# Some narration.
a = 6
a*7
