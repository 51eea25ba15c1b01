"""Questions that are graded by the mathematics: the exercises, and the predictions asked during a run."""

from mmf.teaching.questions.attempt import Attempt
from mmf.teaching.questions.predicting import prediction
from mmf.teaching.questions.question import Question

__all__ = ["Attempt", "Question", "prediction"]
