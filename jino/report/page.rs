//! `jino build --report`: one HTML page that needs no other file and runs no script.

use serde_json::{Value, json};

use super::plot::COLOURS;
use super::size::{Part, Size};
use super::table::{grouped, percent, round_size};
use super::treemap::{Rectangle, tile};
use crate::config::{Arch, Domain, Region, System};
use crate::diagnostic::Diagnostic;
use crate::toolchain::Image;

const TEMPLATE: &str = include_str!("templates/page.html");
/// The units of the treemap, whose tiles are placed in percent of these.
const CANVAS: Rectangle = Rectangle { x: 0.0, y: 0.0, width: 1000.0, height: 480.0 };
/// The distance between the centres of two domains in the diagram, as the template draws them.
const PITCH: usize = 250;

pub fn page(system: &System, image: &Image) -> Result<String, Diagnostic> {
    let size = Size::new(&image.description, &image.elf, usize::MAX);
    let board = &system.board;
    let on_board = |region: Option<Region>| region.filter(|_| board.arch != Arch::Host);
    let portals = portals(system);
    let domains: Vec<_> = system.domains.iter().map(|domain| domain_box(domain, image)).collect();
    let values = json!({
        "system": system.name,
        "board": board.name,
        "description": board.description,
        "diagram": {
            "width": PITCH * domains.len(),
            "above": 20 + 30 * portals.len(),
            "box_height": 44 + 18 * domains.iter().filter_map(|domain| domain["lines"].as_array()).map(Vec::len).max().unwrap_or(0),
            "domains": domains,
            "portals": portals,
        },
        "memories": [
            memory("Flash", on_board(board.flash), &size.packages, |part| part.usage.flash),
            memory("RAM", on_board(Some(board.ram)), &size.packages, |part| part.usage.ram),
        ],
        "sections": image.elf.sections.iter().map(|section| {
            json!({ "name": section.name, "address": format!("{:#010x}", section.address), "bytes": grouped(section.size) })
        }).collect::<Vec<_>>(),
        "tiles": tiles(&size),
        "stacks": stacks(image),
    });
    super::render(TEMPLATE, &values)
}

fn domain_box(domain: &Domain, image: &Image) -> Value {
    let heap = match (image.description.domains[domain.index].has_heap, domain.heap.size) {
        (false, _) => "no heap".into(),
        (true, size) => format!("{} heap, {}", domain.heap.kind, size.map_or("free RAM".into(), round_size)),
    };
    let trust = if domain.trusted { "trusted, " } else { "" };
    let mut lines =
        vec![heap, format!("{trust}on fault: {}", format!("{:?}", domain.on_fault).to_lowercase())];
    lines.extend(domain.tasks.iter().map(|task| format!("task {} (priority {})", task.name, task.priority)));
    lines.extend(domain.isrs.iter().map(|isr| format!("interrupt {} (line {})", isr.name, isr.irq)));
    lines.extend(domain.services.iter().map(|service| format!("service {}", service.name)));
    lines.extend(domain.devices.iter().map(|device| format!("device {}", device.name)));
    json!({ "name": domain.name, "x": PITCH * domain.index, "lines": lines })
}

/// Each portal is a bracket above the boxes, at a height of its own, from the caller to the service.
fn portals(system: &System) -> Vec<Value> {
    let calls: Vec<_> = system
        .domains
        .iter()
        .flat_map(|caller| caller.imports.iter().map(|import| (caller.index, import)))
        .collect();
    let portal = |(index, &(caller, import)): (usize, &(usize, &crate::config::Import))| {
        let x = |domain: usize| PITCH * domain + 20 + (PITCH - 60) * (index + 1) / (calls.len() + 1);
        let (from, to) = (x(caller), x(import.domain));
        json!({ "name": import.name, "interface": import.interface, "from": from, "to": to, "middle": (from + to) / 2, "rise": 30 * (index + 1) })
    };
    calls.iter().enumerate().map(portal).collect()
}

fn memory(name: &str, region: Option<Region>, packages: &[Part], bytes: fn(&Part) -> u64) -> Value {
    let used = packages.iter().map(bytes).sum::<u64>();
    let mut parts: Vec<_> = packages.iter().enumerate().filter(|(_, part)| bytes(part) > 0).collect();
    parts.sort_by_key(|(_, part)| std::cmp::Reverse(bytes(part)));
    let part = |(index, part): (usize, &Part)| {
        let label = format!("{} {}", part.owner.domain, part.owner.package);
        json!({ "label": label, "bytes": grouped(bytes(part)), "share": percent(bytes(part), used), "colour": COLOURS[index % COLOURS.len()] })
    };
    let capacity = region.map(|region| {
        format!("{:.1}% of {} at {:#010x}", percent(used, region.size), round_size(region.size), region.start)
    });
    json!({ "name": name, "used": grouped(used), "capacity": capacity.unwrap_or_default(), "parts": parts.into_iter().map(part).collect::<Vec<_>>() })
}

fn tiles(size: &Size) -> Vec<Value> {
    fn in_flash<'a>(
        parts: impl Iterator<Item = (usize, &'a Part)>,
        area: Rectangle,
    ) -> Vec<((usize, &'a Part), Rectangle)> {
        let mut parts: Vec<_> = parts.filter(|(_, part)| part.usage.flash > 0).collect();
        parts.sort_by_key(|(_, part)| std::cmp::Reverse(part.usage.flash));
        let areas = tile(area, &parts.iter().map(|(_, part)| part.usage.flash).collect::<Vec<_>>());
        parts.into_iter().zip(areas).collect()
    }
    let mut tiles = Vec::new();
    for ((index, package), area) in in_flash(size.packages.iter().enumerate(), CANVAS) {
        let inside = |item: &&Part| {
            item.owner.domain == package.owner.domain && item.owner.package == package.owner.package
        };
        for ((_, item), place) in in_flash(size.items.iter().filter(inside).enumerate(), area) {
            let (across, down) = (
                |x: f64| format!("{:.2}", 100.0 * x / CANVAS.width),
                |y: f64| format!("{:.2}", 100.0 * y / CANVAS.height),
            );
            let short =
                item.owner.name.strip_prefix(&format!("{}.", item.owner.package)).unwrap_or(&item.owner.name);
            tiles.push(json!({
                "name": item.owner.name, "domain": item.owner.domain, "bytes": grouped(item.usage.flash),
                "label": if place.width > 44.0 && place.height > 18.0 { short } else { "" },
                "left": across(place.x), "top": down(place.y), "width": across(place.width), "height": down(place.height),
                "colour": COLOURS[index % COLOURS.len()],
            }));
        }
    }
    tiles
}

fn stacks(image: &Image) -> Vec<Value> {
    let stacks = image.description.stacks.iter().map(|stack| {
        json!({
            "name": stack.name, "bytes": grouped(stack.bytes), "needed": grouped(stack.needed), "chain": stack.chain,
            "share": percent(stack.needed, stack.bytes), "declared": stack.declared, "recurses": stack.reserve.is_some(),
        })
    });
    stacks.collect()
}
