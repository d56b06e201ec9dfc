import java.awt.Component;
import java.awt.Container;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.prefs.Preferences;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JTabbedPane;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import javax.swing.tree.TreePath;

/**
 * Starts the real Protégé on an ontology, and does what a user would: picks dlc in the Reasoner menu, starts it, and
 * opens the inferred class hierarchy. It prints the rows of that tree, and saves a screenshot.
 * Usage: ProtegeDriver FILE SCREENSHOT CLASS..., where the classes are those to unfold.
 */
public final class ProtegeDriver {
    private static final int PATIENCE_SECONDS = 60;

    private ProtegeDriver() {}

    private static Stream<Component> under(Component parent) {
        Component[] children = parent instanceof JMenu ? ((JMenu) parent).getMenuComponents()
                : parent instanceof Container ? ((Container) parent).getComponents() : new Component[0];
        return Stream.concat(Stream.of(parent), Arrays.stream(children).flatMap(ProtegeDriver::under));
    }

    private static <T> T onScreenThread(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        SwingUtilities.invokeLater(task);
        return task.get();
    }

    private static <T> T await(String what, Class<T> kind, Predicate<T> wanted) throws Exception {
        for (int tries = 0; tries < 2 * PATIENCE_SECONDS; tries++) {
            Optional<T> found = onScreenThread(() -> Arrays.stream(Frame.getFrames()).filter(Frame::isShowing)
                    .flatMap(ProtegeDriver::under).filter(kind::isInstance).map(kind::cast).filter(wanted).findFirst());
            if (found.isPresent()) {
                return found.get();
            }
            Thread.sleep(500);
        }
        throw new AssertionError("Protégé never showed " + what);
    }

    private static void click(String text) throws Exception {
        JMenuItem item = await(text, JMenuItem.class, each -> each.isEnabled() && each.getText() != null
                && each.getText().matches(text));
        SwingUtilities.invokeLater(item::doClick);
    }

    private static int indexOf(JComboBox<?> box, String text) {
        return IntStream.range(0, box.getItemCount())
                .filter(i -> String.valueOf(box.getItemAt(i)).equalsIgnoreCase(text)).findFirst().orElse(-1);
    }

    private static String row(JTree tree, int index) {
        TreePath path = tree.getPathForRow(index);
        return "  ".repeat(Math.max(0, path.getPathCount() - 2))
                + path.getLastPathComponent().toString().replaceAll(".*[#:]|>", "");
    }

    private static void drive(File screenshot, List<String> unfolded) throws Exception {
        JFrame frame = await("the ontology", JFrame.class, each -> each.getTitle().contains(": ["));
        click("dlc( .*)?");
        click("Start reasoner");
        await("an active reasoner", JLabel.class, each -> String.valueOf(each.getText()).contains("Reasoner active"));
        JTabbedPane tabs = await("the tabs", JTabbedPane.class, each -> each.indexOfTab("Entities") >= 0);
        SwingUtilities.invokeLater(() -> {
            frame.setBounds(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
            tabs.setSelectedIndex(tabs.indexOfTab("Entities"));
        });
        JComboBox<?> mode = await("the modes", JComboBox.class,
                each -> each.isShowing() && indexOf(each, "Inferred") >= 0);
        SwingUtilities.invokeLater(() -> mode.setSelectedIndex(indexOf(mode, "Inferred")));
        JTree tree = await("the classes", JTree.class, each -> each.isShowing() && each.getRowCount() > 0);
        System.out.print(onScreenThread(() -> {
            StringBuilder rows = new StringBuilder();
            for (int i = 0; i < tree.getRowCount(); i++) {
                if (unfolded.contains(row(tree, i).trim())) {
                    tree.expandRow(i);
                }
                rows.append("| ").append(row(tree, i)).append('\n');
            }
            return rows;
        }));
        Thread.sleep(3000);
        ImageIO.write(new Robot().createScreenCapture(frame.getBounds()), "png", screenshot);
    }

    /** Protégé would look for updates, and a test has no business on the network. */
    private static void stayOffline() {
        Preferences.userRoot().node("PROTEGE_PREFERENCES/application_preferences")
                .node("org.protege.editor.core.update.PluginManager").putBoolean("CheckForUpdates", false);
        ProxySelector.setDefault(new ProxySelector() {
            @Override
            public List<java.net.Proxy> select(URI address) {
                throw new IllegalArgumentException("this test is offline: " + address);
            }

            @Override
            public void connectFailed(URI address, SocketAddress proxy, IOException cause) {
                throw new UncheckedIOException(cause);
            }
        });
    }

    public static void main(String[] arguments) throws Exception {
        int status = 1;
        try {
            stayOffline();
            Class.forName("org.protege.osgi.framework.Launcher").getMethod("main", String[].class)
                    .invoke(null, (Object) new String[] {arguments[0]});
            drive(new File(arguments[1]), Arrays.asList(arguments).subList(2, arguments.length));
            status = 0;
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(status); // as a crash would, so dlc has to end by itself
        }
    }
}
