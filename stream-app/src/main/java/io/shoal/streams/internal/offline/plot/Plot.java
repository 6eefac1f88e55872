package io.shoal.streams.internal.offline.plot;

import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * An SVG picture of a graph coloured by community, and beside it, in the same places, any other labelling. A large graph
 * is drawn as its communities, which the other labelling divides like pies.
 */
public final class Plot {
    private static final int SIDE = 600;
    private static final int MARGIN = 24;
    private static final int HEADING = 64;
    private static final int FOOTING = 44;
    private static final int VERTEX_RADIUS = 9;
    private static final int MAX_NAMED = 50;
    private static final int MAX_NAME_LENGTH = 16;
    private static final int MIN_NUMBERED_RADIUS = 13;

    private final StaticGraph graph;
    private final Partition partition;
    private final Scene scene;
    private final Layout layout;
    private final List<String> panels = new ArrayList<>();

    public Plot(StaticGraph graph, Partition partition, String title) {
        this.graph = graph;
        this.partition = partition;
        scene = Scene.of(graph, partition);
        layout = new Layout(scene, SIDE, scene.summarised() ? SIDE : VERTEX_RADIUS);
        addPanel(title, Colouring.of(partition));
    }

    /** Adds a panel. Labels are by vertex, numbered from 0 with no gaps, and -1 for none. */
    public void addLabels(String title, int[] labels) {
        addPanel(title, Colouring.matched(labels, partition));
    }

    public String svg() {
        int width = panels.size() * (SIDE + 2 * MARGIN);
        int height = HEADING + SIDE + FOOTING;
        return format("""
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
                font-family="sans-serif" fill="#222">
                <rect width="%1$d" height="%2$d" fill="#fff"/>
                %3$s<text x="%4$d" y="%5$d" font-size="12" fill="#555">%6$s.</text>
                </svg>
                """, width, height, String.join("", panels), MARGIN, height - 12, scene.caption());
    }

    private void addPanel(String title, Colouring colouring) {
        int left = MARGIN + panels.size() * (SIDE + 2 * MARGIN);
        StringBuilder svg = new StringBuilder(format("<g transform=\"translate(%d %d)\">\n", left, HEADING));
        svg.append(format("<text y=\"-32\" font-size=\"17\">%s</text>\n", escaped(title)));
        drawLines(svg);
        svg.append("<g stroke=\"#fff\" stroke-width=\"0.6\">\n");
        for (int disc = 0; disc < scene.discs().size(); disc++) {
            drawDisc(disc, colouring, svg);
        }
        svg.append("</g>\n<g font-size=\"11\" text-anchor=\"middle\" pointer-events=\"none\">\n");
        for (int disc = 0; disc < scene.discs().size(); disc++) {
            drawText(disc, svg);
        }
        panels.add(svg.append("</g>\n</g>\n").toString());
    }

    private void drawLines(StringBuilder svg) {
        double heaviest =
                scene.lines().stream().mapToDouble(Scene.Line::weight).max().orElse(1);
        double opacity = Math.min(0.6, Math.max(0.04, 600.0 / scene.lines().size()));
        // One path for each width keeps the file small.
        Map<Long, StringBuilder> byWidth = new TreeMap<>();
        for (Scene.Line line : scene.lines()) {
            long tenths = 4 + Math.round((scene.summarised() ? 50 : 6) * Math.sqrt(line.weight() / heaviest));
            byWidth.computeIfAbsent(tenths, width -> new StringBuilder())
                    .append(format(
                            "M%.0f %.0fL%.0f %.0f",
                            layout.x(line.from()), layout.y(line.from()), layout.x(line.to()), layout.y(line.to())));
        }
        svg.append(format("<g fill=\"none\" stroke=\"#8a8f9c\" stroke-opacity=\"%.2f\">\n", opacity));
        byWidth.forEach(
                (tenths, path) -> svg.append(format("<path stroke-width=\"%.1f\" d=\"%s\"/>\n", tenths / 10.0, path)));
        svg.append("</g>\n");
    }

    private void drawDisc(int disc, Colouring colouring, StringBuilder svg) {
        int[] members = scene.discs().get(disc);
        List<Map.Entry<Integer, Long>> shares = Arrays.stream(members)
                .boxed()
                .collect(Collectors.groupingBy(colouring::group, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
        svg.append(format("<g><title>%s</title>", escaped(describe(members))));
        svg.append(format(
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>",
                layout.x(disc),
                layout.y(disc),
                layout.radius(disc),
                colouring.colour(shares.get(0).getKey())));
        // The circle shows the largest share, so no slice is more than half of it.
        double turn = 0;
        for (Map.Entry<Integer, Long> share : shares.subList(1, shares.size())) {
            double start = turn;
            turn += (double) share.getValue() / members.length;
            svg.append(format(
                    "<path stroke=\"none\" fill=\"%s\" d=\"M%.1f %.1fL%sA%5$.1f %5$.1f 0 0 1 %6$sZ\"/>",
                    colouring.colour(share.getKey()),
                    layout.x(disc),
                    layout.y(disc),
                    rim(disc, start),
                    layout.radius(disc),
                    rim(disc, turn)));
        }
        svg.append("</g>\n");
    }

    private String rim(int disc, double turn) {
        double angle = 2 * Math.PI * turn;
        return format(
                "%.1f %.1f",
                layout.x(disc) + layout.radius(disc) * Math.sin(angle),
                layout.y(disc) - layout.radius(disc) * Math.cos(angle));
    }

    private void drawText(int disc, StringBuilder svg) {
        int[] members = scene.discs().get(disc);
        if (scene.summarised() && layout.radius(disc) >= MIN_NUMBERED_RADIUS) {
            svg.append(format(
                    "<text x=\"%.1f\" y=\"%.1f\" fill=\"#fff\" font-weight=\"bold\">%,d</text>\n",
                    layout.x(disc), layout.y(disc) + 4, members.length));
        } else if (graph.size() <= MAX_NAMED) {
            String name = graph.name(members[0]);
            if (name.codePointCount(0, name.length()) > MAX_NAME_LENGTH) {
                name = name.substring(0, name.offsetByCodePoints(0, MAX_NAME_LENGTH - 1)) + "…";
            }
            svg.append(format(
                    "<text x=\"%.1f\" y=\"%.1f\">%s</text>\n",
                    layout.x(disc), layout.y(disc) - layout.radius(disc) - 3, escaped(name)));
        }
    }

    private String describe(int[] members) {
        int hub = Arrays.stream(members)
                .boxed()
                .max(Comparator.comparingInt(graph::arcCount))
                .orElseThrow();
        return members.length == 1 ? graph.name(hub) : format("%s and %,d more", graph.name(hub), members.length - 1);
    }

    /** XML has no way to write most control characters or the last two of Unicode's first plane. */
    private static String escaped(String text) {
        return SafeText.of(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace(Character.toString(0xfffe), "\\ufffe")
                .replace(Character.toString(0xffff), "\\uffff");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
