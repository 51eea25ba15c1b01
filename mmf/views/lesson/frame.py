"""What surrounds every chapter: the chapter bar, the text with its goals and feedback, and the way on."""

from dataclasses import replace

from markupsafe import Markup

from mmf.views.board import Board, emits
from mmf.views.lesson import parts
from mmf.views.lesson.progress import CHAPTERS, SECTIONS, Progress, sections_of

_FRAME = Markup(
    '<div class="lesson"><nav class="lesson-chapters" aria-label="Chapters">{chapters}</nav>'
    '<section class="lesson-body" id="lesson-{place}">'
    '<div class="lesson-story">{sections}<h2>{heading}</h2>{story}</div>'
    '<div class="lesson-task"><ul class="lesson-goals">{goals}</ul>'
    '<div class="notice {tone}" role="status">{feedback}</div></div>'
    '<div class="lesson-stage card">{stage}</div></section>'
    '<nav class="lesson-turn" aria-label="Previous and next">{turn}</nav></div>'
)


def lesson_board(progress: Progress) -> Board:
    scene, feedback = progress.section.scene(progress.state), progress.state.feedback
    goal = Markup('<li class="{}"><span role="img" aria-label="{}">{}</span><span>{}</span></li>')
    goals = (
        goal.format(*(("reached", "Reached", "✓") if reached else ("", "Goal", "")), text)
        for text, reached in progress.state.goals
    )
    html = _FRAME.format(
        chapters=_chapter_bar(progress),
        place=progress.place,
        sections=_section_switch(progress),
        heading=scene.heading,
        story=scene.story,
        goals=Markup().join(goals),
        tone=feedback.tone,
        feedback=feedback.text,
        stage=scene.stage.html,
        turn=_turning(progress),
    )
    return replace(scene.stage, html=html)


def _chapter_bar(progress: Progress) -> Markup:
    return Markup().join(
        Markup('<button aria-current="{}" {}><b>{}</b> <span>{}</span>{}</button>').format(
            "step" if number == progress.chapter else "false",
            emits(type="section", choice=sections_of(number)[0]),
            number,
            chapter.title,
            Markup(' <i class="good">✓</i>') if progress.is_done(*sections_of(number)) else "",
        )
        for number, chapter in CHAPTERS.items()
    )


def _section_switch(progress: Progress) -> Markup:
    labels = {i: parts.ticked(SECTIONS[i][1].label, progress.is_done(i)) for i in sections_of(progress.chapter)}
    return parts.switch("Parts of this chapter", "section", labels, progress.place) if len(labels) > 1 else Markup()


def _turning(progress: Progress) -> Markup:
    previous = parts.button("← Previous", enabled=progress.place > 0, type="turn", by=-1)
    style = "primary" if progress.is_done(progress.place) else ""
    if progress.place + 1 < len(SECTIONS):
        return previous + parts.button(
            f"Next: {SECTIONS[progress.place + 1][1].label} →", style=style, type="turn", by=1
        )
    return (
        previous
        + parts.button("On to Explore", style=style, type="leave", page="explore")
        + parts.button("On to Practice", style=style, type="leave", page="practice")
    )
