//! Tiles a rectangle in proportion to weights, after Bruls, Huizing and van Wijk, "Squarified Treemaps".

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Rectangle {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// One tile for each weight. Weights are above zero, and tiles are squarest if they descend.
pub fn tile(mut free: Rectangle, weights: &[u64]) -> Vec<Rectangle> {
    let scale = free.width * free.height / weights.iter().sum::<u64>() as f64;
    let areas: Vec<_> = weights.iter().map(|&weight| weight as f64 * scale).collect();
    let (mut rest, mut tiles) = (&areas[..], Vec::new());
    while !rest.is_empty() {
        let side = free.width.min(free.height);
        let thickness = |count: usize| rest[..count].iter().sum::<f64>() / side;
        let worst_aspect = |count: usize| {
            let square = thickness(count).powi(2);
            (rest[0] / square).max(square / rest[count - 1])
        };
        let count = (1..rest.len())
            .find(|&count| worst_aspect(count + 1) > worst_aspect(count))
            .unwrap_or(rest.len());

        let (thickness, mut along) = (thickness(count), 0.0);
        let is_column = free.width >= free.height;
        for length in rest[..count].iter().map(|area| area / thickness) {
            tiles.push(match is_column {
                true => Rectangle { y: free.y + along, width: thickness, height: length, ..free },
                false => Rectangle { x: free.x + along, width: length, height: thickness, ..free },
            });
            along += length;
        }
        free = match is_column {
            true => Rectangle { x: free.x + thickness, width: free.width - thickness, ..free },
            false => Rectangle { y: free.y + thickness, height: free.height - thickness, ..free },
        };
        rest = &rest[count..];
    }
    tiles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_have_their_share_and_stay_inside() {
        let weights = [6, 6, 4, 3, 2, 2, 1];
        let tiles = tile(Rectangle { x: 0.0, y: 0.0, width: 6.0, height: 4.0 }, &weights);
        assert_eq!(tiles[1], Rectangle { x: 0.0, y: 2.0, width: 3.0, height: 2.0 });
        for (tile, weight) in tiles.iter().zip(weights) {
            assert!((tile.width * tile.height - weight as f64).abs() < 1e-9);
            assert!(tile.x + tile.width < 6.0 + 1e-9 && tile.y + tile.height < 4.0 + 1e-9);
        }
    }
}
