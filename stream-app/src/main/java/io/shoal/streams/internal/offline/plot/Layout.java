package io.shoal.streams.internal.offline.plot;

import java.util.Arrays;

/**
 * Places a scene's discs in a square, by forces that cool off: discs repel by area, lines pull, and gravity keeps
 * separate parts in sight. The same scene gets the same places. A step takes time quadratic in the discs.
 */
final class Layout {
    private static final int STEPS = 300;
    private static final int PARTING_STEPS = 60;
    private static final double GRAVITY = 0.3;
    private static final double PULL = 2;
    private static final double PACE = 0.25;
    private static final double GAP = 1.15;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final Scene scene;
    private final int size;
    private final double[] x;
    private final double[] y;
    private final double[] masses;
    private final double[] radii;

    /** Fits the scene into a square from 0 to {@code side}, with no disc's radius above {@code maxRadius}. */
    Layout(Scene scene, double side, double maxRadius) {
        this.scene = scene;
        size = scene.discs().size();
        masses = scene.discs().stream().mapToDouble(members -> members.length).toArray();
        radii = Arrays.stream(masses)
                .map(mass -> (scene.summarised() ? 0.9 : 0.48) * Math.sqrt(mass))
                .toArray();
        x = new double[size];
        y = new double[size];
        double area = 0;
        for (int disc = 0; disc < size; disc++) {
            x[disc] = Math.sqrt(area / GRAVITY) * Math.cos(disc * GOLDEN_ANGLE);
            y[disc] = Math.sqrt(area / GRAVITY) * Math.sin(disc * GOLDEN_ANGLE);
            area += masses[disc];
        }
        for (int step = 0; step < STEPS; step++) {
            move(Math.sqrt(area) * Math.pow(1 - (double) step / STEPS, 3) / 2);
        }
        for (int step = 0; step < PARTING_STEPS; step++) {
            partOverlaps();
        }
        fit(side, maxRadius);
    }

    double x(int disc) {
        return x[disc];
    }

    double y(int disc) {
        return y[disc];
    }

    double radius(int disc) {
        return radii[disc];
    }

    private void move(double longestMove) {
        double[] pushX = Arrays.stream(x).map(place -> -GRAVITY * place).toArray();
        double[] pushY = Arrays.stream(y).map(place -> -GRAVITY * place).toArray();
        for (int disc = 0; disc < size; disc++) {
            for (int other = 0; other < disc; other++) {
                double dx = x[disc] - x[other];
                double dy = y[disc] - y[other];
                double nearness = 1 / (dx * dx + dy * dy + 0.01);
                pushX[disc] += dx * nearness * masses[other];
                pushY[disc] += dy * nearness * masses[other];
                pushX[other] -= dx * nearness * masses[disc];
                pushY[other] -= dy * nearness * masses[disc];
            }
        }
        for (Scene.Line line : scene.lines()) {
            double pull = (scene.summarised() ? GRAVITY : PULL) * line.pull();
            double dx = pull * (x[line.to()] - x[line.from()]);
            double dy = pull * (y[line.to()] - y[line.from()]);
            pushX[line.from()] += dx;
            pushY[line.from()] += dy;
            pushX[line.to()] -= dx;
            pushY[line.to()] -= dy;
        }
        for (int disc = 0; disc < size; disc++) {
            double pace = Math.min(PACE, longestMove / Math.hypot(pushX[disc], pushY[disc]));
            x[disc] += pace * pushX[disc];
            y[disc] += pace * pushY[disc];
        }
    }

    private void partOverlaps() {
        for (int disc = 0; disc < size; disc++) {
            for (int other = 0; other < disc; other++) {
                double dx = x[disc] - x[other];
                double dy = y[disc] - y[other];
                double wanted = GAP * (radii[disc] + radii[other]);
                double squared = dx * dx + dy * dy;
                if (squared < wanted * wanted && squared > 0) {
                    double shift = (wanted / Math.sqrt(squared) - 1) / (masses[disc] + masses[other]);
                    x[disc] += dx * shift * masses[other];
                    y[disc] += dy * shift * masses[other];
                    x[other] -= dx * shift * masses[disc];
                    y[other] -= dy * shift * masses[disc];
                }
            }
        }
    }

    private void fit(double side, double maxRadius) {
        double scale = side / Math.max(centre(x), centre(y));
        for (int disc = 0; disc < size; disc++) {
            x[disc] = side / 2 + scale * x[disc];
            y[disc] = side / 2 + scale * y[disc];
            radii[disc] = Math.min(maxRadius, Math.max(1.5, scale * radii[disc]));
        }
    }

    /** Centres the discs on one axis and returns their extent along it. */
    private double centre(double[] places) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int disc = 0; disc < size; disc++) {
            least = Math.min(least, places[disc] - radii[disc]);
            greatest = Math.max(greatest, places[disc] + radii[disc]);
        }
        double middle = (least + greatest) / 2;
        Arrays.setAll(places, disc -> places[disc] - middle);
        return greatest - least;
    }
}
