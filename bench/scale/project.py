"""A layered service of any size: entities, repositories, services, listeners and controllers.

Each feature calls two earlier ones, and all share the classes of `shop.core`. One feature in five
has a password, and one in fifty logs it, on a line that ends in `// leak`.
"""

import random
from pathlib import Path
from string import Template

IMPORTS = """\
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.*;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shop.core.*;
"""

CORE = {
    "Entity": """\
public abstract class Entity {
    private long id;

    public long getId() {
        return id;
    }

    public void setId(long id) {
        this.id = id;
    }

    public abstract String label();
}
""",
    "Store": """\
public class Store<T extends Entity> {
    private final Map<Long, T> rows = new ConcurrentHashMap<>();
    private long next;

    public T save(T row) {
        row.setId(++next);
        rows.put(row.getId(), row);
        return row;
    }

    public Optional<T> find(long id) {
        return Optional.ofNullable(rows.get(id));
    }

    public List<T> where(Predicate<T> test) {
        return rows.values().stream().filter(test).collect(Collectors.toList());
    }
}
""",
    "Listener": """\
public interface Listener {
    void changed(Entity entity);
}
""",
    "Events": """\
public class Events {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);
    private final List<Listener> listeners = new ArrayList<>();

    public void subscribe(Listener listener) {
        listeners.add(listener);
    }

    public void publish(Entity entity) {
        LOG.debug("publishing {}", entity.label());
        for (Listener listener : listeners) {
            listener.changed(entity);
        }
    }
}
""",
    "Texts": """\
public final class Texts {
    public static String tidy(String text) {
        return text == null ? "" : text.trim();
    }

    public static <T> T retry(Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalStateException busy) {
            return action.get();
        }
    }
}
""",
    "NotFound": """\
public class NotFound extends RuntimeException {
    public NotFound(String kind, long id) {
        super("no " + kind + " has the number " + id);
    }
}
""",
}

FEATURE = {
    "Item": """\
public class Item$n extends Entity {
    private String name;
    private String $field;
    private final List<String> tags = new ArrayList<>();

    public Item$n(String name, String $field) {
        this.name = name;
        this.$field = $field;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String get$Field() {
        return $field;
    }

    public List<String> getTags() {
        return tags;
    }

    @Override
    public String label() {
        return name + "#" + getId();
    }

    @Override
    public String toString() {
        return new StringBuilder("Item$n ").append(name).append(tags).toString();
    }
}
""",
    "View": """\
public record View$n(long id, String name, List<String> tags) {
    public static View$n of(Item$n item) {
        return new View$n(item.getId(), item.getName(), List.copyOf(item.getTags()));
    }
}
""",
    "Repository": """\
public class Repository$n {
    private final Store<Item$n> store = new Store<>();
    private final Map<String, Item$n> byName = new HashMap<>();

    public Item$n add(Item$n item) {
        byName.put(item.getName(), item);
        return store.save(item);
    }

    public Item$n get(long id) {
        return store.find(id).orElseThrow(() -> new NotFound("item $n", id));
    }

    public List<Item$n> tagged(String tag) {
        return store.where(item -> item.getTags().contains(tag));
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }
}
""",
    "Service": """\
public class Service$n {
    private static final Logger LOG = LoggerFactory.getLogger(Service$n.class);
    private final Repository$n repository = new Repository$n();
    private final Map<String, String> settings = new HashMap<>();
    private final shop.f$near.Service$near near;
    private final shop.f$far.Service$far far;
    private final Events events;

    public Service$n(shop.f$near.Service$near near, shop.f$far.Service$far far, Events events) {
        this.near = near;
        this.far = far;
        this.events = events;
        events.subscribe(new Audit$n());
    }

    public void connect(String address, String $field) {
        settings.put("address", Texts.tidy(address));
        settings.put("login", Texts.tidy($field));
        LOG.info("connecting to {}", settings.get("address"));
    }

    public View$n create(String name, String $field) {
        if (repository.has(name)) {
            throw new IllegalArgumentException(name + " is taken");
        }
        Item$n item = repository.add(new Item$n(Texts.tidy(name), $field));
        item.getTags().add(near.describe(item.getId()));
        events.publish(item);
        LOG.info("created {}", item);
        return View$n.of(item);
    }

    public boolean verify(long id, String attempt) {
        Item$n item = Texts.retry(() -> repository.get(id));
        if (!item.get$Field().equals(attempt)) {
            LOG.warn("refused {}", $refused
            return false;
        }
        return true;
    }

    public String describe(long id) {
        try {
            return repository.get(id).label();
        } catch (NotFound missing) {
            LOG.debug("asking elsewhere", missing);
            return far.describe(id);
        }
    }

    public List<View$n> search(String tag) {
        List<View$n> views = repository.tagged(tag).stream().map(View$n::of).toList();
        views.forEach(view -> LOG.trace("found {}", view));
        return views;
    }
}
""",
    "Audit": """\
class Audit$n implements Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Audit$n.class);
    private final Deque<String> recent = new ArrayDeque<>();

    @Override
    public void changed(Entity entity) {
        if (entity instanceof Item$n item) {
            recent.addLast(item.label());
            LOG.info("recent changes: {}", recent);
        }
    }
}
""",
    "Controller": """\
public class Controller$n {
    private static final Logger LOG = LoggerFactory.getLogger(Controller$n.class);
    private final Service$n service;

    public Controller$n(Service$n service) {
        this.service = service;
    }

    public View$n post(String name, String $field) {
        try {
            return service.create(name, $field);
        } catch (IllegalArgumentException refusal) {
            LOG.warn("cannot create " + name, refusal);
            throw new IllegalStateException("bad request", refusal);
        } finally {
            LOG.debug("handled a post");
        }
    }

    public String list(String tag) {
        return service.search(tag).stream().map(View$n::name).collect(Collectors.joining(", "));
    }
}
""",
}


def write(folder: Path, lines: int) -> int:
    """Writes at least this many lines, and gives their number. A size has one project."""
    choices = random.Random(0)

    def file(package: str, name: str, body: str) -> int:
        path = folder / "src/main/java/shop" / package / f"{name}.java"
        path.parent.mkdir(parents=True, exist_ok=True)
        text = f"package shop.{package};\n\n{IMPORTS}\n{body}"
        path.write_text(text)
        return text.count("\n")

    written, n = sum(file("core", name, body) for name, body in CORE.items()), 0
    while n == 0 or written < lines:
        field = "password" if n % 5 == 0 else "remark"
        words = {
            "n": n,
            "near": max(0, n - choices.randint(1, 5)),
            "far": choices.randrange(max(1, n)),
            "field": field,
            "Field": field.title(),
            "refused": "item.getPassword()); // leak" if n % 50 == 0 else "item.getName());",
        }
        for name, body in FEATURE.items():
            written += file(f"f{n}", f"{name}{n}", Template(body).substitute(words))
        n += 1
    return written


def leaks(folder: Path) -> set[tuple[str, int]]:
    """The file and the line of each sink that shows a password."""
    return {
        (path.relative_to(folder).as_posix(), number)
        for path in folder.rglob("Service*.java")
        for number, line in enumerate(path.read_text().splitlines(), 1)
        if line.endswith("// leak")
    }
