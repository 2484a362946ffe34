public interface Counter extends keso.core.Portal {
    int next();
}
