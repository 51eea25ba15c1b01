"""Draw a run's polytopes. The functions named here give plain plotly figures, which docs/pictures.md explains."""

from mmf.views.polytope.charts import bounds_picture, gamma_picture
from mmf.views.polytope.close_up import polytope_picture
from mmf.views.polytope.lossless import lossless_picture
from mmf.views.polytope.picture import Picture
from mmf.views.polytope.solid import solid_picture

__all__ = ["Picture", "bounds_picture", "gamma_picture", "lossless_picture", "polytope_picture", "solid_picture"]
